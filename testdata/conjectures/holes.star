# Odd holes are valid, but not always facets. Lifting mends that (Padberg, 1973).

def claim_holes_valid(m):
    """An odd hole of 2r + 1 nodes sums to at most r."""
    for hole in m.holes():
        valid(hole, len(hole) // 2)

def claim_holes_facets(m):
    """Each odd hole is a facet."""
    for hole in m.holes():
        facet(hole, len(hole) // 2)

def claim_lifted_holes(m):
    """Each odd hole lifts to a facet."""
    for hole in m.holes():
        facet(*lift(hole, len(hole) // 2))
