.. csv-table::
   :delim: ;
   :header: group, ``list()``, with ``matrix()`` of each, class sizes, ``character_table()``

   SL(2, 3); 1 ms, 0.40; 2 ms, 0.06; 21 ms, 0.42; 51 ms, 0.61
   SL(2, 5); 1 ms, 0.38; 41 ms, 0.27; 8 ms, 0.14; 169 ms, 0.69
   GL(2, 4); 9 ms, 0.52; 193 ms, 0.54; 42 ms, 0.47; 252 ms, 0.27
   GL(2, 7); 26 ms, 0.29; 644 ms, 0.23; 232 ms, 0.84; 2836 ms, 0.51
   SL(2, 8); 4 ms, 0.15; 736 ms, 0.68; 36 ms, 0.56; 167 ms, 0.33
   GL(2, 9); 65 ms, 0.29; 5570 ms, 1.04; 267 ms, 1.15; 2501 ms, 0.11
   SL(2, 23); 102 ms, 0.19; 1176 ms, 0.14; 91 ms, 0.88; 2972 ms, below 1.13
   SL(3, 3); 16 ms, 0.26; 583 ms, 0.08; 68 ms, 1.11; 250 ms, 0.35
   Sp(4, 2); 8 ms, 0.40; 948 ms, 0.45; 22 ms, 0.20; 106 ms, 0.58
   triangular in GL(2, 8); 7 ms, 0.31; 441 ms, 2.12; 32 ms, 0.40; 89 ms, 0.07
   triangular in GL(2, 16); 14 ms, 0.21; 1961 ms, 0.37; 348 ms, 0.11; 6999 ms, 0.12
