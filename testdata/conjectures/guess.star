def claim_one_price(m):
    """Each row (4.2) is a facet."""
    for i in m.products:
        facet([m.v(i, l) for l in m.levels], 1)
