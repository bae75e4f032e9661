// The layout of a `Document`. Its text arrives as JSON strings, which Typst never reads as markup.
#let sheet = json(bytes(sys.inputs.document))
#let rule = 0.5pt + luma(190)

#set document(title: sheet.title)
#set text(
  font: ("Noto Sans", "Noto Sans Thai", "Noto Sans CJK JP"),
  size: 9.5pt,
  ligatures: false,
)
#set page(paper: "a4", margin: (x: 20mm, top: 18mm, bottom: 24mm), footer: context {
  set text(7.5pt)
  grid(columns: (1fr, auto), gutter: 2em, sheet.footnote, counter(page).display("1 of 1", both: true))
})
#set table(inset: (left: 0pt, right: 14pt, y: 4.5pt), stroke: (bottom: rule, rest: none))
#show title: set text(17pt)
#show heading: set text(11pt)
#show heading: set block(above: 1.5em, below: 0.8em)
// The font holds the Chinese forms of these characters too, and picks them by language.
#show regex("\p{Han}+"): set text(lang: "zh")
// A very long word may break anywhere, so that it stays on the page.
#show regex("[^\s\p{Thai}\p{Han}]{30,}"): word => word.text.clusters().join(sym.zws)

#let labelled(rows) = rows.map(((label, ..rest)) => (strong(label), ..rest)).flatten()
#let headed(rows, ..style) = table(
  ..style,
  table.header(..rows.first().map(strong)),
  ..labelled(rows.slice(1)).map(table.cell.with(breakable: false)),
)
#let in-columns(rows, count) = {
  set text(8pt)
  let parts = rows.flatten().chunks(calc.ceil(rows.len() / count))
  grid(columns: count * (1fr,), gutter: 1em, ..parts.map(part => part.join(linebreak())))
}
#let line-to-sign(label) = block(
  width: 100%, above: 2.8em, inset: (top: 4pt), stroke: (top: 0.6pt), text(8pt, label),
)
#let layouts = (
  facts: rows => grid(columns: (8.5em, 1fr), row-gutter: 0.75em, ..labelled(rows)),
  clauses: rows => headed(rows, columns: (8.5em, 1fr, 1fr)),
  amounts: rows => headed(rows, columns: (1.6fr, 1fr, 1fr), align: (left, right, right)),
  dates: rows => in-columns(rows, 5),
  inputs: rows => in-columns(rows, 2),
  signatures: rows => block(breakable: false, above: 2.2em, grid(
    columns: (1fr, 1fr),
    column-gutter: 2.5em,
    align: bottom,
    ..rows.map(((party, ..lines)) => strong(party) + lines.map(line-to-sign).join()),
  )),
)

#title()
#for section in sheet.sections {
  if section.heading != "" { heading(section.heading) }
  if section.text != "" { block(sticky: section.rows != (), par(section.text)) }
  if section.rows != () { layouts.at(section.kind)(section.rows) }
}
