// The layout of a `Document`. Its text arrives as JSON strings, which Typst never reads as markup.
#let sheet = json(bytes(sys.inputs.document))
#let rule = 0.5pt + luma(190)
#let label-width = 8.5em

#set document(title: sheet.title)
#set text(
  font: ("Noto Sans", "Noto Sans Thai", "Noto Sans CJK JP"),
  size: 9pt,
  ligatures: false,
)
#set page(paper: "a4", margin: (x: 18mm, top: 16mm, bottom: 22mm), footer: context {
  set text(7.5pt)
  grid(columns: (1fr, auto), gutter: 2em, sheet.footnote, counter(page).display("1 of 1", both: true))
})
#set page(header: align(right, text(fill: rgb("#a11212"), strong(sheet.mark)))) if sheet.mark != ""
#set table(
  inset: (x, _) => (left: if x == 0 { 0pt } else { 5pt }, right: 5pt, y: 4pt),
  stroke: (bottom: rule, rest: none),
)
#show title: set text(17pt)
#show heading: set text(11pt)
#show heading: set block(above: 1.4em, below: 0.7em)
// The font holds the Chinese forms of these characters too, and picks them by language.
#show regex("\p{Han}+"): set text(lang: "zh")
// A very long word may break anywhere, so that it stays on the page.
#show regex("[^\s\p{Thai}\p{Han}]{30,}"): word => word.text.clusters().join(sym.zws)

#let texts(row) = row.map(cell => cell.text)
#let body(cell) = table.cell(breakable: false, fill: if cell.marked { rgb("#fff1bf") }, {
  if cell.note != "" { strong(cell.note) + linebreak() }
  cell.text
  if cell.table != () {
    block(above: 0.6em, table(
      columns: 2,
      inset: (left: 0pt, right: 10pt, y: 2.5pt),
      stroke: none,
      table.header(..cell.table.first().map(strong)),
      ..cell.table.slice(1).flatten(),
    ))
  }
})
#let labelled(rows) = rows.map(((label, ..rest)) => (strong(label.text), ..rest.map(body))).flatten()
#let headed(rows, ..style) = table(
  ..style,
  table.header(..texts(rows.first()).map(strong)),
  ..labelled(rows.slice(1)),
)
#let in-columns(rows, count) = {
  set text(8pt)
  let parts = texts(rows.flatten()).chunks(calc.ceil(rows.len() / count))
  grid(columns: count * (1fr,), gutter: 1em, ..parts.map(part => part.join(linebreak())))
}
#let line-to-sign(label) = block(
  width: 100%, above: 2.6em, inset: (top: 4pt), stroke: (top: 0.6pt), text(8pt, label),
)
// Columns share the page by what their cells need. If it is too narrow, only long words give way.
#let in-table(rows, numbers) = layout(area => {
  set text(8pt)
  let width(words, ..style) = measure(text(8pt, ..style, words)).width
  let needs = range(rows.first().len()).map(x => {
    let column = rows.slice(1).map(row => row.at(x).text).sorted(key: words => -words.len())
    let title = rows.first().at(x).text.split().map(word => width(word, weight: "bold"))
    calc.min(calc.max(0pt, ..title, ..column.slice(0, calc.min(40, column.len())).map(width)), 200pt) + 8.5pt
  })
  let fits = needs.sum() <= area.width
  let keeps(x) = not fits and (x in numbers or needs.at(x) < 60pt)
  table(
    columns: needs.enumerate().map(((x, need)) => if keeps(x) { need } else { need.pt() * 1fr }),
    inset: (x, _) => (left: if x == 0 { 0pt } else { 4pt }, right: 4pt, y: 3.5pt),
    align: (x, y) => (if x in numbers { right } else { left }) + (if y == 0 { bottom } else { top }),
    table.header(..texts(rows.first()).map(strong)),
    ..rows.slice(1).flatten().map(body),
  )
})
#let in-bars(chart) = block(breakable: false, {
  let key((name, colour)) = box({
    box(fill: rgb(colour), width: 0.8em, height: 0.8em, baseline: 0.05em) + h(0.4em) + name
  })
  let drawn(pieces) = block(width: 100%, height: 14pt, {
    for each in pieces {
      let shape = rect(width: each.width * 100%, height: 100%, fill: rgb(each.colour))
      place(top + left, dx: each.left * 100%, shape)
    }
    place(top + left, dx: chart.zero * 100%, dy: -2pt, rect(width: 0.6pt, height: 18pt, fill: black))
  })
  par(text(8pt, chart.legend.map(key).join(h(1.2em, weak: true) + " ")))
  grid(
    columns: (10em, 1fr, auto),
    gutter: 0.7em,
    align: (left + horizon, left + horizon, right + horizon),
    ..chart.bars.map(((label, pieces, note)) => (strong(label), drawn(pieces), note)).flatten(),
  )
})
#let layouts = (
  parties: rows => grid(
    columns: (label-width + 5pt, 1fr),
    row-gutter: 0.7em,
    ..rows.map(((label, value)) => (strong(label.text), value.text)).flatten(),
  ),
  changes: rows => headed(rows, columns: (label-width,) + (rows.first().len() - 1) * (1fr,)),
  clauses: rows => table(columns: (label-width, 1fr), ..labelled(rows)),
  dates: rows => in-columns(rows, 4),
  inputs: rows => block(breakable: false, in-columns(rows, 2)),
  signatures: rows => grid(
    columns: (1fr, 1fr),
    column-gutter: 2.5em,
    align: bottom,
    ..rows.map(texts).map(((party, ..lines)) => strong(party) + lines.map(line-to-sign).join()),
  ),
)
#let set-out(section) = {
  let filled = section.rows != () or section.chart != none
  if section.heading != "" { heading(section.heading) }
  if section.text != "" { block(sticky: filled, par(section.text)) }
  if section.chart != none {
    in-bars(section.chart)
  } else if section.kind == "table" {
    in-table(section.rows, section.numbers)
  } else if filled {
    layouts.at(section.kind)(section.rows)
  }
}

#for (name, content, description) in sheet.attachments {
  pdf.attach(
    name,
    bytes(content),
    relationship: "data",
    mime-type: "application/json",
    description: description,
  )
}
#title()
// The signatures share a page with all of the section before them.
#let signed = sheet.sections.position(section => section.kind == "signatures")
#let part(..ends) = sheet.sections.slice(..ends).map(set-out).join()
#if signed == none { part(0) } else {
  part(0, signed - 1)
  block(breakable: false, above: 1.7em, part(signed - 1, signed + 1))
  part(signed + 1)
}
