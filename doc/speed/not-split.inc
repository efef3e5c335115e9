===========================================  ========  =========  =========  =====
group                                        time (s)  peak (MB)  other (s)  ratio
===========================================  ========  =========  =========  =====
2,2,2 over GF(101)                           0.017     2          3.9        226
2,2,2,2 over GF(101)                         0.026     3          19         726
3,3,3 over GF(5)                             0.013     2          2.9        231
4,4,4 over GF(1009), hidden                  0.31      8          9.8        32
unitriangular 20 over GF(2)                  0.036     3          8.1        226
unitriangular 16 over GF(2), hidden          0.12      8          41         342
unitriangular 8 in two variables, hidden     0.21      10         > 60       287
unitriangular 12 in two variables, hidden    1.7       90         > 60       35
3,3,3 over GF(9) in three variables, hidden  0.22      9          > 60       273
2,2,2 in two variables, hidden with poles    0.52      6          12         23
geometric mean                                                               150
===========================================  ========  =========  =========  =====
