#let letter = json(bytes(sys.inputs.letter))

#set document(title: letter.title + ", " + letter.reference, author: letter.sender)
#set text(lang: "en", region: "gb", size: 11pt)
#set par(spacing: 0.9em)
#set page(
  paper: "a4",
  margin: (x: 24mm, y: 24mm),
  footer: context text(size: 9pt)[#letter.reference #h(1fr) Page #counter(page).display("1 of 1", both: true)],
)
#show heading.where(level: 1): set text(size: 19pt)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.8em)
// A long unbroken run, such as an address on the web, must wrap and not leave the page.
#show regex("\S{45,}"): run => run.text.clusters().map(box).join()
// A minus sign stays with its amount.
#show regex("−£[0-9,.]+"): box

#text(size: 14pt, weight: "bold", letter.sender)
#line(length: 100%, stroke: 0.6pt)

= #letter.title

#letter.about

#terms(
  ("To", letter.addressee),
  ("Date", letter.date),
  ("Reference", letter.reference),
  ("Made under", letter.power),
)

#letter.closing

#for section in letter.sections {
  heading(level: 2, section.heading)
  for row in section.rows {
    if row.label != "" { block(sticky: true, below: 0.6em, par(strong(row.label))) }
    for passage in row.text.split(regex("\n\s*\n")) { par(passage) }
  }
}

#for each in letter.tables {
  heading(level: 2, each.heading)
  let figures = each.columns.len() - 1
  table(
    columns: (1fr,) + (auto,) * figures,
    align: (left,) + (right,) * figures,
    stroke: (x: none, y: 0.4pt),
    inset: 6pt,
    table.header(..each.columns.map(strong)),
    ..each.rows.flatten(),
  )
}

#if "marks" in letter {
  block(above: 2em, breakable: false, text(size: 9pt)[
    #for (label, mark) in letter.marks [#label: #mark.clusters().chunks(32).map(array.join).join(" ") \ ]
    A party can check a mark on the case’s page, to see that the record up to this letter has not been changed.
  ])
}

#if letter.has_spelled_out [
  #v(1em)
  A character that this letter’s fonts lack is given by its Unicode number, in square brackets.
]
