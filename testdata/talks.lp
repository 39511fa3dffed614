\ Which talks go into one hall? Those that overlap share a row.
Maximize
 audience: 5 ann + 4 bob + 4 cai + 3 dee + 2 eve + 3 fay
Subject To
 nine: ann + bob <= 1
 ten: bob + cai <= 1
 projector: ann + cai <= 1
 noon: cai + dee + eve <= 1
 closing: eve + fay = 1
 fees: 3 ann + 2 bob + 2 cai + dee + 4 fay <= 8
Binaries
 ann bob cai dee eve fay
End
