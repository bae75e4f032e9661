// Draws the fields of panel.py, and sends their edits. It holds no value of its own.

// What outlives a change of page: each panel's unacknowledged edits, and which folds are open.
const kept = (window.leasepm ??= { waiting: {}, open: {}, number: 0 });

// A click on a link also ends the typing in a box, and that edit would call the click off.
document.addEventListener("click", (kept.listener ??= followAfterEdit), true);

function followAfterEdit(event) {
  const link = event.target.closest?.("a[href]");
  const waits = () => Object.values(kept.waiting).flat().length && Date.now() - kept.number < 15000;
  if (!link || !event.isTrusted || !waits()) return;
  event.preventDefault();
  event.stopPropagation();
  // The run that takes the edit may draw the link anew, so it is found again by its words.
  const again = () =>
    [...document.querySelectorAll("a[href]")].find((a) => a.textContent === link.textContent);
  const follow = () =>
    waits() ? setTimeout(follow, 20) : (link.isConnected ? link : again())?.click();
  follow();
}

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function set(node, properties) {
  for (const [name, value] of Object.entries(properties))
    if (node[name] !== value) node[name] = value;
}

// A refusal or a question, with a button for each answer.
function asking(row, panel, id) {
  const message = add(row, "div", { className: "message", role: "alert", id: `${id}-message` });
  const buttons = add(row, "div", { className: "answers" });
  let shown = "[]";
  return (field) => {
    set(message, { textContent: field.message ?? "" });
    const answers = field.answers ?? [];
    if (shown === (shown = JSON.stringify(answers))) return;
    const focused = buttons.contains(document.activeElement);
    buttons.replaceChildren();
    for (const [textContent, key, entry] of answers)
      add(buttons, "button", { textContent, onclick: () => panel.send({ key }, entry) });
    if (focused) row.querySelector("input")?.focus({ preventScroll: true });
  };
}

// A label, its help, the control that `build` makes, and a place for a note and for a refusal.
function labelled(build) {
  return (parent, field, panel) => {
    const id = `${panel.name}-${field.key}`;
    const row = add(parent, "div", { className: `field ${field.kind}` });
    const head = add(row, "div", { className: "head" });
    const label = add(head, "label", { htmlFor: id });
    const symbol = add(head, "i");
    const help = add(head, "span", { className: "help", textContent: "?", ariaHidden: "true" });
    const update = build(row, field, panel, id);
    const tip = add(row, "div", { className: "tip", id: `${id}-tip` });
    const note = add(row, "div", { className: "note" });
    const ask = asking(row, panel, id);
    row.querySelector("input, select").setAttribute("aria-describedby", `${id}-message ${tip.id}`);
    help.onpointerenter = help.onpointerleave = (event) =>
      row.classList.toggle("hovered", event.type === "pointerenter");
    help.onclick = () => row.classList.toggle("explained");
    return (field) => {
      set(label, { textContent: field.label });
      set(symbol, { textContent: field.symbol ?? "" });
      set(help, { hidden: !field.help });
      set(tip, { textContent: field.help });
      set(note, { textContent: field.note ?? "" });
      ask(field);
      row.classList.toggle("unused", !!field.disabled);
      row.classList.toggle("wide", field.text?.length > 11);
      if (!panel.waits(field)) update(field);
    };
  };
}

function box(row, first, panel, id) {
  const input = add(row, "input", { id, type: "text", autocomplete: "off", spellcheck: false });
  const unit = add(row, "span", { className: "unit" });
  const parts = first.parts.map((part) => PARTS[part.kind](row, part, panel, input));
  let now, shown = "";
  input.onfocus = () => input.select();
  input.onchange = () => panel.send(now, (shown = input.value));
  input.onkeydown = (event) => {
    if (event.key === "Escape") input.value = shown;
  };
  return (field) => {
    now = field;
    const focused = document.activeElement === input;
    const selected = focused && input.selectionEnd - input.selectionStart === input.value.length;
    if (!focused || input.value === shown) set(input, { value: field.text });
    if (selected && shown !== field.text) input.select();
    shown = field.text;
    set(input, {
      ariaLabel: field.title,
      ariaInvalid: String(!!field.message),
      placeholder: field.empty ?? "",
      disabled: !!field.disabled,
      readOnly: false,
    });
    set(unit, { textContent: field.unit ?? "" });
    parts.forEach((update, at) => update(field.parts[at]));
  };
}

// Where a slider can rest: at each round step, and at the places that the field adds to them.
function stopsOf({ range: [low, high, step], also }) {
  const stops = new Set([low, high, ...also]);
  for (let count = Math.ceil(low / step); count * step < high; count++)
    stops.add(Number((count * step).toPrecision(12)));
  return [...stops].sort((one, other) => one - other);
}

const STRIDES = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

function slider(row, _, panel, box) {
  const input = add(row, "input", { type: "range", step: "any" });
  let now, sent;
  const nearest = () => {
    const distances = stopsOf(now).map((stop) => Math.abs(stop - input.valueAsNumber));
    return distances.indexOf(Math.min(...distances));
  };
  const rest = (at) => {
    const stops = stopsOf(now);
    const [value, doubt] = [stops[Math.min(Math.max(at, 0), stops.length - 1)], now.doubt];
    const ranged = value && doubt > 1;
    const digits = { maximumSignificantDigits: ranged ? 2 + (doubt <= 1.1) : 12 };
    const ends = ranged ? [value / doubt, value * doubt] : [value];
    input.value = value;
    box.value = ends.map((end) => end.toLocaleString("en", digits)).join(" to ");
    if (value === now.off) box.value = "";
    return String(value);
  };
  const send = (place) => {
    if (input.value !== sent) panel.send(now, place);
    sent = input.value;
  };
  input.oninput = () => rest(nearest());
  input.onchange = () => send(rest(nearest()));
  input.onkeydown = (event) => {
    if (!(event.key in STRIDES)) return;
    event.preventDefault();
    send(rest(nearest() + STRIDES[event.key]));
  };
  return (field) => {
    if (now && input.matches(":active") && input.value !== sent) return; // in mid-drag
    now = field;
    const ends = [...field.range.slice(0, 2), ...field.also];
    const [min, max, value] = [Math.min(...ends), Math.max(...ends), field.range[3]].map(String);
    set(input, { min, max, value, ariaLabel: field.title, disabled: field.disabled });
    sent = input.value;
  };
}

function list(row, first, panel, id) {
  const select = add(row, "select", { id });
  if (!first.names.some(([value]) => !value)) add(select, "option", { value: "", hidden: true });
  for (const [value, text] of first.names) add(select, "option", { value, text });
  select.onchange = () => panel.send(first, select.value);
  return (field) => {
    if (select.options[0].hidden) set(select.options[0], { text: field.empty ?? "" });
    set(select, { value: field.value ?? "", ariaLabel: field.label, disabled: !!field.disabled });
  };
}

// A number typed before its new unit has come back would be read in the old one.
function units(row, first, panel, box) {
  const update = list(row, first, panel, `${box.id}-unit`);
  row.lastChild.addEventListener("change", () => (box.readOnly = true));
  return update;
}

function segments(row, first, panel, id) {
  const group = add(row, "div", { role: "radiogroup", ariaLabel: first.label, title: first.help });
  const inputs = first.names.map(([value, text]) => {
    const label = add(group, "label");
    const input = add(label, "input", { type: "radio", id: `${id}-${value}`, name: id, value });
    add(label, "span", { textContent: text });
    input.onchange = () => panel.send(first, value);
    return input;
  });
  return (field) => inputs.forEach((input) => set(input, { checked: input.value === field.value }));
}

function toggle(row, first, panel, id) {
  const input = add(row, "input", { id, type: "checkbox", role: "switch" });
  input.onchange = () => panel.send(first, String(input.checked));
  return (field) => set(input, { checked: field.value, disabled: field.disabled });
}

function action(parent, first, panel) {
  const button = add(parent, "button", { onclick: () => panel.send(first, "") });
  return (field) =>
    set(button, { textContent: field.label, title: field.help, ariaLabel: field.name ?? null });
}

function reminder(parent, first, panel) {
  const row = add(parent, "div", { className: "field reminder" });
  const head = add(row, "div", { className: "head" });
  const ask = asking(row, panel, `${panel.name}-${first.key}`);
  return (field) => {
    set(head, { textContent: field.label });
    ask(field);
  };
}

function line(parent, _, panel) {
  const row = add(parent, "div", { className: "line" });
  const words = add(row, "span");
  const update = all(row, panel);
  return (field) => {
    set(words, { textContent: field.label });
    update(field.parts);
  };
}

function fold(parent, first, panel) {
  const details = add(parent, "details", { open: kept.open[first.key] ?? first.open });
  const summary = add(details, "summary");
  add(summary, "span", { textContent: first.label });
  const state = add(summary, "small");
  summary.addEventListener("click", () => (kept.open[first.key] = !details.open));
  const update = all(details, panel);
  return (field) => {
    set(state, { textContent: field.summary });
    update(field.parts);
  };
}

function grid(parent, _, panel) {
  const table = add(parent, "div", { className: "grid", role: "group" });
  const update = all(table, panel);
  return (field) => {
    set(table, { ariaLabel: field.label });
    table.style.gridTemplateColumns = field.columns;
    update(field.parts);
  };
}

function cell(parent, first) {
  const node = add(parent, "div", { className: `cell ${first.role}` });
  return (field) => set(node, { textContent: field.label });
}

// A line through points from 0 to 1, with words at some heights and places.
function plot(parent) {
  const figure = add(parent, "div", { className: "plot", role: "img" });
  figure.innerHTML = `<svg viewBox="0 0 1 1" preserveAspectRatio="none"><polyline/></svg><div></div>`;
  return (field) => {
    set(figure, { ariaLabel: field.label });
    const points = field.points.map(([x, y]) => `${x},${1 - y}`).join(" ");
    figure.querySelector("polyline").setAttribute("points", points);
    figure.lastChild.replaceChildren();
    for (const [side, marks] of Object.entries(field.marks))
      for (const [at, textContent] of marks)
        add(figure.lastChild, "span", { className: side, textContent }).style[side] = `${100 * at}%`;
  };
}

const PARTS = { slider, list: units };
const KINDS = {
  number: labelled(box),
  text: labelled(box),
  list: labelled(list),
  segments: labelled(segments),
  switch: labelled(toggle),
  ...{ action, reminder, line, fold, grid, cell, plot },
};

// What a field's elements depend on. While it stays the same they do, with the focus and the typing.
function shape(field) {
  const inner = ["number", "text"].includes(field.kind) ? field.parts.map(shape) : [];
  return JSON.stringify([field.key, field.kind, field.names, inner]);
}

// Keeps one element for each field, after those that the parent already has.
function all(parent, panel) {
  const fixed = parent.children.length;
  let drawn = new Map();
  return (fields) => {
    const before = drawn;
    drawn = new Map(fields.map((field) => [shape(field), { field }]));
    for (const [name, { node }] of before) if (!drawn.has(name)) node.remove();
    let at = fixed;
    for (const [name, each] of drawn) {
      each.update = before.get(name)?.update ?? KINDS[each.field.kind](parent, each.field, panel);
      each.node = before.get(name)?.node ?? parent.lastChild;
      if (parent.children[at] !== each.node) parent.insertBefore(each.node, parent.children[at]);
      each.update(each.field);
      at += 1;
    }
  };
}

// By each chart's description. With its width, the chart that an edit brings is drawn only once.
function chartWidths() {
  const charts = [...document.querySelectorAll("[role=figure]")];
  const widthOf = (chart) => chart.querySelector(".js-plotly-plot")?.layout?.width;
  return Object.fromEntries(charts.map((chart) => [chart.ariaLabel, widthOf(chart)]));
}

export default function ({ data: bytes, parentElement, setStateValue }) {
  const data = JSON.parse(new TextDecoder().decode(bytes));
  const name = data.panel;
  const panel = (parentElement.panel ??= { name, root: add(parentElement, "div") });
  const post = () =>
    setStateValue("sent", { session: data.session, edits: kept.waiting[name], widths: chartWidths() });
  kept.waiting[name] ??= [];
  for (const [each, seen] of Object.entries(data.seen))
    kept.waiting[each] = (kept.waiting[each] ?? []).filter(([number]) => number > seen);
  panel.waits = (field) =>
    [field, ...field.parts].some(({ key }) => kept.waiting[name].some((edit) => edit[1] === key));
  panel.send = (field, entry) => {
    kept.number = Math.max(kept.number + 1, Date.now());
    kept.waiting[name] = [...kept.waiting[name], [kept.number, field.key, entry, field.scale ?? 1]];
    post();
  };

  const focused = panel.root.contains(document.activeElement) && document.activeElement.id;
  set(panel.root, { className: `panel ${data.layout}` });
  (panel.update ??= all(panel.root, panel))(data.fields);
  if (focused && document.activeElement.id !== focused) document.getElementById(focused)?.focus();

  if (window !== window.top && kept.framedIn !== data.session) {
    kept.framedIn = data.session;
    setStateValue("address", location.origin + location.pathname);
  }

  // Edits that another page or an earlier session never answered.
  if (panel.session !== data.session && kept.waiting[name].length) post();
  panel.session = data.session;
}
