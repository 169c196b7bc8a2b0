format: 1
title: Example gravity main (made-up data)
parameters:
  diameter: 500 mm
  flow: 250 l/s
