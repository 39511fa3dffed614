* The best solution is b and d, at -7. With c in the equation ONE, it would be c and d, at -13.
NAME          TIMETABLE
ROWS
 N  COST
 E  ONE
 L  AC
 G  BC
 L  AD
 L  AE
 L  DE
 G  LOAD
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    a         COST                -5   ONE                  1
    a         AC                   1   AD                   1
    a         AE                   2
    b         COST                -3   ONE                  1
    b         BC                  -1   LOAD                 2
    c         COST                -9   AC                   1
    c         BC                  -1   LOAD                 1
    d         COST                -4   AD                   1
    d         DE                   1   LOAD                 1
    e         COST                -2   AE                   2
    e         DE                   1
    MARKER    'MARKER'                 'INTEND'
    slack     COST               0.5   LOAD                 1
RHS
    RHS       ONE                  1   AC                   1
    RHS       BC                  -1   AD                   1
    RHS       AE                   2   DE                   1
    RHS       LOAD                 2
RANGES
    RNG       DE                   1   LOAD                 3
BOUNDS
 UP BND       slack                4
ENDATA
