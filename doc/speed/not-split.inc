===========================================  ========  =========
group                                        time (s)  peak (MB)
===========================================  ========  =========
2,2,2 over GF(101)                           0.012     2
2,2,2,2 over GF(101)                         0.015     2
3,3,3 over GF(5)                             0.014     2
4,4,4 over GF(1009), hidden                  0.28      8
unitriangular 20 over GF(2)                  0.042     3
unitriangular 16 over GF(2), hidden          0.16      8
unitriangular 8 in two variables, hidden     0.16      12
unitriangular 12 in two variables, hidden    2.1       87
3,3,3 over GF(9) in three variables, hidden  0.28      10
2,2,2 in two variables, hidden with poles    0.45      6
===========================================  ========  =========
