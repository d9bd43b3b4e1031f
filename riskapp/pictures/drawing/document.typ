// Blocks that flow over A4 pages.
#import "drawing.typ": draw, job, paragraph, typeset
#show: typeset

#let (ink, faint, rule, accent, tint) = job.colours.map(rgb)
#set text(size: 9pt, fill: ink)
#set block(spacing: 7pt)
#set page(paper: "a4", margin: (x: job.margin * 1pt, top: 44pt, bottom: 54pt), footer: context grid(
  columns: (1fr, auto),
  paragraph(..job.footer), text(7pt, faint, counter(page).display("1 of 1", both: true)),
))
#show heading.where(level: 1): it => block(above: 24pt, below: 8pt, sticky: true, text(13pt, accent, weight: 600, it))
#show heading.where(level: 2): it => block(above: 14pt, below: 5pt, sticky: true, text(9.5pt, weight: 600, it))
#set heading(numbering: (..numbers) => if numbers.pos().len() == 1 { numbering("1", ..numbers) })

#let is-long((paragraphs, _)) = paragraphs.any(words => words.first().len() > 200)
#let cell((paragraphs, fill)) = table.cell(
  fill: if fill != none { rgb(fill) },
  breakable: is-long((paragraphs, fill)),
  stack(spacing: 1pt, ..paragraphs.map(words => paragraph(..words))),
)

#let kinds = (
  heading: (level, words) => if level == 1 { heading(words) } else { heading(level: 2, numbering: none, words) },
  prose: (words, sticky) => block(sticky: sticky, paragraph(..words)),
  table: (widths, head, rows) => block(breakable: rows.len() > 10 or rows.any(row => row.any(is-long)), table(
    columns: widths.map(width => width * 1pt),
    inset: (x: job.padding * 1pt, y: 2.5pt),
    stroke: (x, y) => (bottom: if y == 0 and head != () { 0.6pt + faint } else { 0.4pt + rule }),
    ..if head != () { (table.header(..head.map(words => table.cell(align: bottom, paragraph(..words)))),) },
    ..rows.map(row => row.map(cell)).flatten(),
  )),
  tiles: tiles => grid(
    columns: tiles.map(_ => 1fr),
    gutter: job.gutter * 1pt,
    inset: job.gutter * 1pt,
    fill: tint,
    ..tiles.map(paragraphs => stack(spacing: 1.5pt, ..paragraphs.map(words => paragraph(..words)))),
  ),
  picture: drawing => block(breakable: false, draw(drawing)),
  new-page: () => pagebreak(weak: true),
  sheets: (title, drawings) => for (number, drawing) in drawings.enumerate() {
    page(width: drawing.width * 1pt, height: drawing.height * 1pt, margin: 0pt, footer: none, {
      if number == 0 { place(hide(heading(level: 2, numbering: none, title))) }
      context draw(drawing, before: here().page() - number - 1)
    })
  },
)

#for (kind, ..arguments) in job.blocks { kinds.at(kind)(..arguments) }
