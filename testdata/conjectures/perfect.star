# This holds exactly on the perfect graphs (Chvátal, 1975).

def claim_cliques(m):
    """The cliques describe the polytope."""
    describes([(clique, 1) for clique in m.cliques()])
