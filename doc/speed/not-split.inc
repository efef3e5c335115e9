===========================================  ========  =========  =========  =====
group                                        time (s)  peak (MB)  other (s)  ratio
===========================================  ========  =========  =========  =====
2,2,2 over GF(101)                           0.0075    2          1.5        194
2,2,2,2 over GF(101)                         0.016     2          13         864
3,3,3 over GF(5)                             0.0084    2          2.6        314
4,4,4 over GF(1009), hidden                  0.17      8          5.4        32
unitriangular 20 over GF(2)                  0.024     3          3.8        157
unitriangular 16 over GF(2), hidden          0.074     8          26         348
unitriangular 8 in two variables, hidden     0.062     8          25         401
unitriangular 12 in two variables, hidden    1.7       92         > 60       35
3,3,3 over GF(9) in three variables, hidden  0.20      12         > 60       300
2,2,2 in two variables, hidden with poles    0.35      6          7.6        21
geometric mean                                                               156
===========================================  ========  =========  =========  =====
