// Drawings, each on a page of its own size, or the heights of paragraphs.
#import "drawing.typ": draw, job, paragraph, typeset
#show: typeset

#if job.pages == () {
  context [#metadata(job.measure.map(words => measure(paragraph(..words)).height.pt())) <heights>]
}
#for drawing in job.pages {
  page(width: drawing.width * 1pt, height: drawing.height * 1pt, margin: 0pt, fill: white, draw(drawing))
}
