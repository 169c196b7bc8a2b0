format: 1
id: orifice
title: {en: Ideal orifices (theory), es: Orificios ideales (teoría)}
source:
  en: >-
    An isentropic nozzle with a discharge coefficient of 0.6, which gives the capacity tables of AWWA M51 (2016,
    as restated). The small orifices are the sizes in those tables and in the CNA manual's figures 1.3.5 and 1.3.6,
    with 3/8 in, 3/4 in and their DN25 connection assumed; the ruleset's own formula rates them.
    DN15 and DN20 are assumed, and are selected only for small mains. No product.
  es: >-
    Tobera isentrópica con coeficiente de descarga 0,6, que da las tablas de capacidad de AWWA M51 (2016, según
    fuentes secundarias). Los orificios pequeños son los de esas tablas y de las figuras 1.3.5 y 1.3.6 del manual de
    la CNA; 3/8 in, 3/4 in y su conexión DN25 son supuestos. Los evalúa la fórmula de la norma.
    DN15 y DN20 son supuestos, y solo se eligen en tuberías pequeñas. No es un producto.
origin: theory

models:
  orifice:
    sizes:
      - {dn: 15, bore: 1/2 in, inflow: {orifice: 1/2 in, cd: 0.6}, outflow: {orifice: 1/2 in, cd: 0.6}}
      - {dn: 20, bore: 3/4 in, inflow: {orifice: 3/4 in, cd: 0.6}, outflow: {orifice: 3/4 in, cd: 0.6}}
      - {dn: 25, bore: 1 in, inflow: {orifice: 1 in, cd: 0.6}, outflow: {orifice: 1 in, cd: 0.6}}
      - {dn: 50, bore: 2 in, inflow: {orifice: 2 in, cd: 0.6}, outflow: {orifice: 2 in, cd: 0.6}}
      - {dn: 80, bore: 3 in, inflow: {orifice: 3 in, cd: 0.6}, outflow: {orifice: 3 in, cd: 0.6}}
      - {dn: 100, bore: 4 in, inflow: {orifice: 4 in, cd: 0.6}, outflow: {orifice: 4 in, cd: 0.6}}
      - {dn: 150, bore: 6 in, inflow: {orifice: 6 in, cd: 0.6}, outflow: {orifice: 6 in, cd: 0.6}}
      - {dn: 200, bore: 8 in, inflow: {orifice: 8 in, cd: 0.6}, outflow: {orifice: 8 in, cd: 0.6}}
      - {dn: 250, bore: 10 in, inflow: {orifice: 10 in, cd: 0.6}, outflow: {orifice: 10 in, cd: 0.6}}
      - {dn: 300, bore: 12 in, inflow: {orifice: 12 in, cd: 0.6}, outflow: {orifice: 12 in, cd: 0.6}}
      - {dn: 350, bore: 14 in, inflow: {orifice: 14 in, cd: 0.6}, outflow: {orifice: 14 in, cd: 0.6}}
      - {dn: 400, bore: 16 in, inflow: {orifice: 16 in, cd: 0.6}, outflow: {orifice: 16 in, cd: 0.6}}
      - {dn: 450, bore: 18 in, inflow: {orifice: 18 in, cd: 0.6}, outflow: {orifice: 18 in, cd: 0.6}}
      - {dn: 500, bore: 20 in, inflow: {orifice: 20 in, cd: 0.6}, outflow: {orifice: 20 in, cd: 0.6}}
  small orifice:
    sizes:
      - dn: 25
        release:
          - {orifice: 1.6 mm}
          - {orifice: 3/32 in}
          - {orifice: 1/8 in}
          - {orifice: 3/16 in}
          - {orifice: 7/32 in}
          - {orifice: 1/4 in}
          - {orifice: 3/8 in}
          - {orifice: 1/2 in}
          - {orifice: 3/4 in}
          - {orifice: 25 mm}
