// The pages of a PDF: engraved staves or a grid of chords, under a title. pdf.py gives the content.
#let content = json(bytes(sys.inputs.content))
#let (room-width, room-height) = (186mm, 256mm)

#let fitted(body, width) = context {
  let share = calc.min(1, width / calc.max(measure(body).width, 1pt))
  box(scale(share * 100%, reflow: true, box(width: measure(body).width + 1pt, body)))
}

#set document(title: content.title, date: none)
#set text(font: "Libertinus Serif", size: 11pt)
#set page(
  paper: "a4",
  margin: (x: 12mm, top: 28mm, bottom: 12mm),
  header-ascent: 3mm,
  header: context {
    let (number, last) = (counter(page).get().first(), counter(page).final().first())
    let title = text(size: if number == 1 { 22pt } else { 11pt }, weight: "bold", content.title)
    align(center, fitted(title, room-width))
    v(3mm, weak: true)
    fitted(content.about, room-width - 20mm)
    h(1fr)
    if last > 1 [#number / #last]
  },
)

// The root stands large, the quality small, and the bass after a stroke.
#let chord(word, size) = {
  let signs(name) = name.replace("b", "♭").replace("#", "♯")
  let parts = word.match(regex("^([A-G][#b]?)([^/]*)(/.*)?$"))
  set text(size: size, weight: "bold", font: ("Libertinus Serif", "DejaVu Sans Mono"))
  if word == "." { text(fill: luma(130), weight: "regular", "/") } else if parts == none {
    text(weight: "regular", size: 0.8em, word)
  } else {
    let (root, quality, bass) = parts.captures
    signs(root) + text(size: 0.75em, signs(quality))
    if bass != none { text(size: 0.8em, signs(bass)) }
  }
}

#let chord-row(row, height, bars-in-row) = {
  let (margin, size) = (13mm, calc.min(height * 0.56, 19pt, 120pt / bars-in-row))
  let width = (room-width - margin) / bars-in-row
  // Two chords that halve a bar need no strokes.
  let shown(words) = {
    let is-halved = words.len() == 4 and words.at(1) == "." and words.at(3) == "."
    if is-halved { (words.at(0), words.at(2)) } else { words }
  }
  let cells = row.bars.map(words => {
    fitted(shown(words).map(word => chord(word, size)).join(h(0.6em)), width - 2.4mm)
  })
  let resting = [N.C. for #row.resting_bars bars]
  let mark = if row.mark != "" {
    fitted(box(stroke: 0.8pt, inset: 2.5pt, text(weight: "bold", row.mark)), 7mm)
  }
  let rule = (x: 0.7pt, bottom: 0.25pt + luma(150), top: if row.mark != "" { 0.7pt })
  block(breakable: false, spacing: 0pt, {
    if row.new_key != "" { block(height: 4mm, spacing: 0pt, inset: (left: margin, top: 1mm), emph(row.new_key)) }
    grid(
      columns: (7.5mm, margin - 7.5mm) + if cells == () { (1fr,) } else { (width,) * cells.len() },
      rows: height,
      align: (x, _) => horizon + if x == 1 { right } else { left },
      inset: (x, _) => (left: if x > 1 { 1.4mm } else { 0mm }, right: if x == 1 { 1mm } else { 0mm }),
      stroke: (x, _) => if x > 1 { rule },
      mark, text(size: 7pt, str(row.first_bar + 1)), ..if cells == () { (resting,) } else { cells },
    )
  })
}

#if "pages" in content {
  for svg in content.pages { page(place(image(bytes(svg), format: "svg", width: room-width + 10mm))) }
} else {
  let gap = 1.8mm
  let gaps = content.rows.filter(row => row.mark != "").len() * gap
  let keys = content.rows.filter(row => row.new_key != "").len() * 4mm
  // Past about fifty rows a second page is better than smaller letters.
  let height = calc.max(calc.min((room-height - gaps - keys) / content.rows.len(), 14mm), 4.4mm)
  for row in content.rows {
    if row.mark != "" { v(gap) }
    chord-row(row, height, content.bars_in_row)
  }
}
