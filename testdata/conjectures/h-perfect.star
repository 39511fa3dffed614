# The graphs on which this holds are called h-perfect.

def claim_cliques_and_holes(m):
    """The cliques and the odd holes describe the polytope."""
    cliques = [(clique, 1) for clique in m.cliques()]
    holes = [(hole, len(hole) // 2) for hole in m.holes()]
    describes(cliques + holes)
