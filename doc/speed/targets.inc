=======================================================  ======  ============  ===
measure                                                  result  target        met
=======================================================  ======  ============  ===
lowest ratio of G11 to G42                               1,158   at least 100  yes
ratio of H1 to H4, times summed                          496     at least 100  yes
geometric mean of those nine                             8,131   at least 300  yes
lowest ratio of the other families                       39      at least 30   yes
``"dfo"`` over the default, G11 with n = 16, degree 100  285     at least 20   yes
2 x 2 example over Sage's constructor and 20 products    0.37    at most 1     yes
highest peak over the larger of 200 MB and the input     0.51    at most 1     yes
G11, time at degree 1000 over degree 100                 7.9     at most 15    yes
G31, time with 520 generators over 50                    6.5     at most 15    yes
=======================================================  ======  ============  ===
