title: A made-up edition
standard: TOY 1-26
source: Closed form.
defaults: {origin: closed form, header: "standard: TOY 1-26", covers: []}
cases:
  - title: A pin
    check: "{kind: toy-pin, force: 45 kip, area: 2 in^2}"
    expect: {utilization: 45 / (30 * 2)}
