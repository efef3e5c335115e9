.. csv-table::
   :delim: ;
   :header: group, ``list()``, with ``matrix()`` of each, class sizes, ``character_table()``

   SL(2, 3); 1 ms, 0.51; 2 ms, 0.20; 10 ms, 0.73; 21 ms, 0.97
   SL(2, 5); 1 ms, 0.44; 6 ms, 0.18; 4 ms, 0.34; 53 ms, 0.75
   GL(2, 4); 3 ms, 0.73; 44 ms, 0.46; 9 ms, 0.51; 66 ms, 0.51
   GL(2, 7); 9 ms, 0.34; 121 ms, 0.16; 229 ms, 3.23; 559 ms, 0.28
   SL(2, 8); 3 ms, 0.23; 226 ms, 0.79; 38 ms, 1.43; 74 ms, 0.50
   GL(2, 9); 16 ms, 0.22; 2536 ms, 0.99; 195 ms, 2.05; 1046 ms, 0.10
