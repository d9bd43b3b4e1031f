// Sets what typesetting.py sends. Users' text arrives as JSON strings, which are shown and never evaluated.
#let job = json(bytes(sys.inputs.job))

#let typeset(body) = {
  set document(title: job.title)
  set text(font: job.fonts, top-edge: 0.9em, bottom-edge: -0.3em, hyphenate: false, overhang: false)
  // Inter would otherwise turn "->" into an arrow and "2x3" into "2×3".
  set text(features: (calt: 0))
  set par(leading: 0pt, linebreaks: "simple")
  body
}

// Typst breaks lines inside these scripts by itself.
#let long-word = regex("[^\s\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]{6,}")
#let joint = regex("[^_./-]+[_./-]*|[_./-]+")

// A word that is wider than its box breaks at its joints, and failing that anywhere.
#let pieces(word, width) = {
  let (letters, natural) = (word.clusters(), measure(text(word)).width)
  if natural <= width or letters.len() == 1 { return (word,) }
  let parts = word.matches(joint).map(match => match.text)
  if parts.len() == 1 {
    parts = letters.chunks(calc.max(1, int(0.92 * letters.len() * width / natural))).map(chunk => chunk.join())
  }
  parts.map(part => pieces(part, width)).flatten()
}

#let breakable(words, width, size) = {
  let long = words.matches(long-word).filter(match => match.text.len() * size * 0.7 > width)
  if long == () { return words }
  context {
    let done = 0
    for match in long {
      words.slice(done, match.start)
      pieces(match.text, width).join("\u{200b}")
      done = match.end
    }
    words.slice(done)
  }
}

#let paragraph(words, width, style, right-to-left) = {
  let (size, colour, weight, side, tabular) = job.styles.at(style)
  set text(
    size: size * 1pt,
    fill: rgb(colour),
    weight: weight,
    dir: if right-to-left { rtl } else { ltr },
    number-width: if tabular { "tabular" } else { auto },
  )
  set align((left: left, center: center, right: right).at(side))
  block(width: width * 1pt, breakable(words, width * 1pt, size * 1pt))
}

// Outlines that look alike are one curve, which is much less work than a curve each.
#let shapes(outlines, stroke, fill, thickness, dashed) = curve(
  stroke: if stroke != none {
    (paint: rgb(stroke), thickness: thickness * 1pt, join: "round", dash: if dashed { (2pt, 2pt) })
  },
  fill: if fill != none { rgb(fill) },
  ..for (start, ..segments) in outlines {
    (curve.move((start.at(0) * 1pt, start.at(1) * 1pt)),)
    for segment in segments {
      if segment.len() == 2 { (curve.line((segment.at(0) * 1pt, segment.at(1) * 1pt)),) } else {
        (curve.cubic(..segment.map(length => length * 1pt).chunks(2)),)
      }
    }
    if fill != none { (curve.close(mode: "straight"),) }
  },
)

// Links count pages from the one after `before`.
#let draw(drawing, before: 0) = block(width: drawing.width * 1pt, height: drawing.height * 1pt, {
  for each in drawing.shapes { place(shapes(..each)) }
  for (x, y, words, target) in drawing.texts {
    let body = paragraph(..words)
    if target != none { body = link((page: before + target, x: 0pt, y: 0pt), body) }
    place(dx: x * 1pt, dy: y * 1pt, body)
  }
  for (x, y, inset, factor) in drawing.insets {
    let body = draw(inset, before: before)
    place(dx: x * 1pt, dy: y * 1pt, scale(factor * 100%, origin: top + left, reflow: true, body))
  }
})
