title: Second-floor structure
project:
  name: Example office block
  number: "2417"
  client: Example client
  location: Example Town
  firm: Example Consulting Engineers
  logo: firm/logo.svg
  status: For approval
revisions:
  - {id: A, date: 2026-11-16, text: First issue, prepared: AA, checked: BB, checked_date: 2026-11-17}
  - id: B
    date: 2026-12-01
    text: Partition allowance added
    prepared: AA
    checked: BB
    checked_date: 2026-12-02
    approved: CC
    approved_date: 2026-12-03
basis: basis.md
references:
  - Drawing 2417-S-202, Second-floor general arrangement, revision B.
sheets:
  - section: Loads
    sheets: [loads.yaml]
  - section: Slab
    sheets: [slab.yaml]
  - section: Beams
    sheets: [secondary-beams.yaml, primary-beam.yaml]
  - section: Maker's data
    sheets:
      - {attach: deck-data.pdf, id: A1, title: Data sheet of the steel deck}
