Measured on AMD EPYC, with Sage 9.5 and GAP 4.12.1.
Of the 41 groups, Sage is cut off at 10 s on 21.
The geometric mean of the ratios is 66.
Among the 35 that take Sage over 0.1 s, the least ratio is 4.0, on W(A20), sparse.

.. csv-table::
   :header: group, field, degree, make, is_finite, order, all three, Sage, ratio

   "W(F4), sparse", Q, 4, 0.00038, 0.00047, 0.0047, 0.0055, 0.0219, 4
   "W(F4), dense", Q, 4, 0.00029, 0.00056, 0.0044, 0.0053, 0.0262, 4.9
   "W(E6), sparse", Q, 6, 0.00061, 0.00081, 0.014, 0.0156, 0.0124, 0.79
   "W(E8), sparse", Q, 8, 0.00049, 0.00097, 0.019, 0.0201, 0.0925, 4.6
   "W(E8), dense", Q, 8, 0.0006, 0.0015, 0.017, 0.0194, 0.581, 30
   "W(B12), sparse", Q, 12, 0.00068, 0.0018, 0.03, 0.0328, 0.299, 9.1
   "W(B12), dense", Q, 12, 0.0011, 0.0042, 0.03, 0.035, 10 (cut off), over 290
   "Imf(12, 5), sparse", Q, 12, 0.00036, 0.0016, 0.031, 0.0328, 6.72, 200
   "Imf(16, 4), sparse", Q, 16, 0.00049, 0.0024, 0.12, 0.124, 10 (cut off), over 81
   "Imf(16, 4), dense", Q, 16, 0.00055, 0.0055, 0.13, 0.135, 10 (cut off), over 74
   "W(A20), sparse", Q, 20, 0.0021, 0.0041, 0.061, 0.0671, 0.265, 4
   "W(A20), dense", Q, 20, 0.0035, 0.013, 0.063, 0.0798, 10 (cut off), over 130
   "W(D30), sparse", Q, 30, 0.0052, 0.0096, 0.21, 0.225, 10 (cut off), over 44
   "W(B40), dense", Q, 40, 0.025, 0.11, 0.56, 0.694, 10 (cut off), over 14
   "W(A35), sparse", Q, 35, 0.0085, 0.012, 0.3, 0.317, 2.44, 7.7
   "W(A60), sparse", Q, 60, 0.034, 0.041, 1.1, 1.16, 10 (cut off), over 8.6
   "W(A60), dense", Q, 60, 0.076, 0.51, 1.2, 1.82, 10 (cut off), over 5.5
   "affine A3, sparse", Q, 4, 0.0003, 0.00025, 3.1e-05, 0.000582, 0.00392, 6.7
   "affine E8, sparse", Q, 9, 0.00056, 0.00054, 7.4e-05, 0.00117, 0.785, 670
   "affine E8, dense", Q, 9, 0.00076, 0.00059, 3.4e-05, 0.00138, 3.61, 2600
   "affine A29, dense", Q, 30, 0.015, 0.0088, 7.7e-05, 0.0242, 10 (cut off), over 410
   "affine A59, sparse", Q, 60, 0.033, 0.0081, 6.3e-05, 0.0412, 10 (cut off), over 240
   "W(B16) and a shear, sparse", Q, 16, 0.0015, 0.0013, 3.8e-05, 0.00281, 0.389, 140
   "W(B16) and a shear, dense", Q, 16, 0.0022, 0.0014, 3.1e-05, 0.00364, 10 (cut off), over 2700
   "W(H4), sparse", Q(zeta5), 4, 0.00081, 0.002, 0.0092, 0.012, 0.075, 6.2
   "W(H4), dense", Q(zeta5), 4, 0.0014, 0.0059, 0.011, 0.018, 10 (cut off), over 560
   "Clifford, 2 qubits, sparse", Q(zeta8), 4, 0.0012, 0.0023, 0.02, 0.0233, 0.223, 9.6
   "Clifford, 3 qubits, sparse", Q(zeta8), 8, 0.0014, 0.0074, 0.055, 0.064, 10 (cut off), over 160
   "Clifford, 3 qubits, dense", Q(zeta8), 8, 0.003, 0.038, 0.072, 0.113, 10 (cut off), over 89
   "G(12, 1, 4), sparse", Q(zeta12), 4, 0.0018, 0.0023, 0.026, 0.03, 0.281, 9.4
   "G(12, 1, 4), dense", Q(zeta12), 4, 0.0014, 0.0049, 0.018, 0.0243, 3.32, 140
   "G(35, 5, 5), sparse", Q(zeta35), 5, 0.004, 0.053, 0.043, 0.0991, 10 (cut off), over 100
   "G(5, 5, 8), sparse", Q(zeta5), 8, 0.0013, 0.0039, 0.019, 0.0238, 7.05, 300
   "G(5, 5, 8), dense", Q(zeta5), 8, 0.0018, 0.031, 0.018, 0.0509, 10 (cut off), over 200
   "G(8, 4, 20), sparse", Q(zeta8), 20, 0.0023, 0.007, 0.048, 0.0576, 10 (cut off), over 170
   "G(3, 1, 24), dense", Q(zeta3), 24, 0.0024, 0.098, 0.053, 0.153, 10 (cut off), over 65
   "G(4, 1, 60), sparse", Q(zeta4), 60, 0.0046, 0.029, 0.72, 0.752, 10 (cut off), over 13
   "Clifford and T, 2 qubits, sparse", Q(zeta8), 4, 0.001, 0.00056, 4e-05, 0.00161, 0.296, 180
   "Clifford and T, 4 qubits, sparse", Q(zeta8), 16, 0.0018, 0.0016, 3.9e-05, 0.00343, 3.49, 1000
   "G(3, 1, 10) and a shear, dense", Q(zeta3), 10, 0.00099, 0.00054, 3.9e-05, 0.00157, 10 (cut off), over 6400
   "G(4, 1, 40) and a shear, sparse", Q(zeta4), 40, 0.0027, 0.0019, 3e-05, 0.00462, 10 (cut off), over 2200
