#let paper = json(bytes(sys.inputs.letter))

// With no time of making in the file, two bundles made on one day from the same record are identical.
#set document(title: paper.title + ", " + paper.reference, date: none)
#set text(lang: "en", region: "gb", size: 10.5pt)
#set par(spacing: 0.9em)
#set page(
  paper: "a4",
  margin: (x: 24mm, y: 24mm),
  header: if paper.warning != "" { align(center, text(size: 9pt, weight: "bold")[Holds confidential parts]) },
  footer: context text(size: 9pt)[#paper.reference #h(1fr) Page #counter(page).display("1 of 1", both: true)],
)
#show heading.where(level: 1): set text(size: 19pt)
#show heading.where(level: 2): set text(size: 14pt)
#show heading.where(level: 3): set text(size: 11.5pt)
#show heading: set block(above: 1.6em, below: 0.8em)
// A long unbroken run must wrap and not leave the page. A hash fits on a line.
#show regex("\S{65,}|[^\s0-9a-f]{45,}"): run => run.text.clusters().map(box).join()
// A minus sign stays with its amount.
#show regex("−£[0-9,.]+"): box

#let marked(line) = if line.marking != "" [ #text(fill: rgb("#7d1a14"), weight: "bold")[\[#line.marking\]]]
#let facts(lines) = terms(separator: [: ], ..lines.map(line => (line.label, [#line.text#marked(line)])))

= #paper.title, #paper.reference

#facts(paper.facts)

#paper.scope

#if paper.warning != "" { block(stroke: 0.8pt, inset: 8pt, width: 100%, par(strong(paper.warning))) }

#for section in paper.sections {
  heading(level: 2, section.heading)
  if section.intro != "" { par(section.intro) }
  for item in section.items {
    heading(level: 3, item.heading)
    text(size: 9.5pt, facts(item.facts))
    for line in item.passages {
      if line.label + line.marking != "" { block(sticky: true, above: 1.2em, below: 0.6em, par[#strong(line.label)#marked(line)]) }
      for passage in line.text.split(regex("\n\s*\n")) { par(passage) }
    }
  }
}

#if paper.has_spelled_out [
  #v(1em)
  A character that this paper’s fonts lack is given by its Unicode number, in square brackets.
]
