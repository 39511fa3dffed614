# The rows (4.1)-(4.4) of Gil Espinosa, "The Rank Pricing Problem" (2023).
# Rows (4.2) and (4.4) are facets where the lists are truncated.

def purchases(m, k, products):
    return [m.x(k, i) for i in products]

def prices(m, i, first, last):
    return [m.v(i, l) for l in range(first, last + 1)]

def claim_one_purchase(m):
    """Each row (4.1) is a facet."""
    for k in m.customers:
        if m.wants(k):
            facet(purchases(m, k, m.wants(k)), 1)

def claim_one_price(m):
    """Each row (4.2) is a facet."""
    for i in m.products:
        facet([m.v(i, l) for l in m.levels], 1)

def claim_nothing_worse(m):
    """Each row (4.3) is a facet."""
    for k in m.customers:
        for i in m.wants(k)[:-1]:
            worse = [j for j in m.wants(k) if m.prefers(k, i, j)]
            facet(purchases(m, k, worse) + prices(m, i, 1, m.level(k, i)), 1)

def claim_within_budget(m):
    """Each row (4.4) below the top level is a facet."""
    top = len(m.levels)
    for k in m.customers:
        for i in m.wants(k):
            if m.level(k, i) < top:
                facet([m.x(k, i)] + prices(m, i, m.level(k, i) + 1, top), 1)
