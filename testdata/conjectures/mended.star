def claim_one_price(m):
    """A facet exactly if no richest customer ranks a product below i."""
    richest = [k for k in m.customers if m.level(k) == len(m.levels)]
    for i in m.products:
        row = [m.v(i, l) for l in m.levels]
        if any([i in m.wants(k)[:-1] for k in richest]):
            no_facet(row, 1)
        else:
            facet(row, 1)
