"""The ids of the findings that the engine raises itself. A ruleset may give any of them another severity."""

_OF_INPUT = """
    level-spike steep-profile unlikely-levels far-from-ground unlikely-value unit-assumed column-ignored
    component-assumed dn-as-diameter unlikely-length doubles-back zero-level zero-levels shorter-than-rise
    thousands-mark several-lines column-assumed rows-left-out against-flow closed-pipe route-gap vertical-scale-assumed
    noisy-profile parameter-range unused-input stale-waiver passed-over sizes-disagree
"""
_OF_FORMATS = """
    hidden-cells formula-not-calculated line-assumed left-out stray-z parallel-pipes level-assumed station-equation
    curves-overlap coordinate-system
"""
_OF_FORMATS = """
    hidden-cells formula-not-calculated line-assumed left-out stray-z parallel-pipes level-assumed station-equation
    curves-overlap coordinate-system
"""
_OF_DESIGN = """
    no-value no-flow forbidden-valve none-fits in-parallel blows-shut pressure-class impossible-curve beyond-curve
    vacuum-not-checked vapour-pressure non-slam-stage-idle departs-from-code
"""
_OF_AUDIT = "missing-valve off-summit wrong-kind valve-closed too-small orifice not-in-catalog not-required"

AUDIT_FINDINGS = frozenset(_OF_AUDIT.split())  # these hold the listed valves to what the code asks for
FINDINGS = frozenset(f"{_OF_INPUT} {_OF_FORMATS} {_OF_DESIGN} {_OF_AUDIT}".split())
