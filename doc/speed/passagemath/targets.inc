=====================================================  ======  ============  ===
measure                                                result  target        met
=====================================================  ======  ============  ===
lowest ratio of G11 to G42                             827     at least 100  yes
ratio of H1 to H4, times summed                        444     at least 100  yes
geometric mean of those nine                           6,223   at least 300  yes
lowest ratio of the other families                     24      at least 30   no
2 x 2 example over Sage's constructor and 20 products  0.27    at most 1     yes
highest peak over the larger of 200 MB and the input   0.50    at most 1     yes
=====================================================  ======  ============  ===
