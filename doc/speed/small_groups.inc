.. csv-table::
   :delim: ;
   :header: group, ``list()``, with ``matrix()`` of each, class sizes, ``character_table()``

   SL(2, 3); 1 ms, 0.50; 2 ms, 0.23; 3 ms, 0.40; 18 ms, 1.05
   SL(2, 5); 1 ms, 0.34; 6 ms, 0.12; 7 ms, 0.28; 81 ms, 0.71
   GL(2, 4); 2 ms, 0.43; 66 ms, 0.49; 16 ms, 0.51; 96 ms, 0.45
   GL(2, 7); 11 ms, 0.25; 159 ms, 0.15; 90 ms, 0.95; 637 ms, 0.22
   SL(2, 8); 3 ms, 0.20; 316 ms, 0.71; 16 ms, 0.42; 76 ms, 0.39
   GL(2, 9); 28 ms, 0.26; 3919 ms, 0.86; 183 ms, 1.02; 1798 ms, 0.09
   SL(2, 23); 48 ms, 0.26; 793 ms, 0.14; 117 ms, 1.03; 3832 ms
   SL(3, 3); 22 ms, 0.26; 722 ms, 0.13; 73 ms, 2.38; 111 ms, 0.30
   Sp(4, 2); 7 ms, 0.43; 394 ms, 0.76; 10 ms, 0.31; 31 ms, 0.58
   triangular in GL(2, 8); 2 ms, 0.47; 110 ms, 0.71; 33 ms, 0.46; 81 ms, 0.10
   triangular in GL(2, 16); 10 ms, 0.19; 1185 ms, 0.85; 177 ms, 0.23; 1733 ms, 0.05
