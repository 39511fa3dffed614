# Lesson 5 of docs/course.md: a guess at row (4.1), and a part of it that is true.

def claim_every_row(m):
    """Each row (4.1) is a facet."""
    for k in m.customers:
        facet([m.x(k, i) for i in m.wants(k)], 1)

def claim_richest_row(m):
    """It is one for a customer who is richer than all others."""
    richest = [k for k in m.customers if m.level(k) == len(m.levels)]
    if len(richest) == 1:
        facet([m.x(richest[0], i) for i in m.wants(richest[0])], 1)
