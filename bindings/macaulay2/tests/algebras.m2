-- Ideals and modules in each kind of algebra, against gb and syz.
big = 123456789012345678901234567890/98765432109876543210987
scalar = K -> if char K == 0 then big else 3_K

for K in {QQ, ZZ/32003, ZZ/2, GF 7, ZZ/2147483647} do (
    c := scalar K;
    R := K[x, y, z];
    compare((K, "commutative"), matrix {{x^2 - c*y*z + 1, x*y - z^2, y^2 + c*x}});
    compare((K, "commutative module"), matrix {{x, y, c*z}, {y^2, z + 1, x}});
    R = K[x, y, z] / (x^2 - c*y*z);
    R = R / y^3;
    compare((K, "quotient"), matrix {{x*y - z^2, x + c*z}});
    R = K[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}];
    compare((K, "Weyl"), matrix {{2*x*Dx + 3*y*Dy + c, 3*x^2*Dy + 2*y*Dx, x*Dy^2*(2*x*Dx + 3*y*Dy + c)}});
    compare((K, "Weyl module"), matrix {{Dx, Dy, 0}, {c*y, x, x*Dx - y*Dy}});
    R = K[x, Dx, y, Dy, h, WeylAlgebra => {y => Dy, x => Dx, h}];
    compare((K, "homogenized"), matrix {{x*Dx + y*Dy + c*h^2, Dx^2 - Dy*h}});
    R = K[a, b, d, e, SkewCommutative => true];
    compare((K, "exterior"), matrix {{a*b + c*d*e, a*d - b + e}});
    compare((K, "exterior module"), matrix {{a, b + c*d}, {e, a*b}});
    R = R / (a*b - d*e);
    compare((K, "exterior quotient"), matrix {{a + c*d, b*e}});
    R = K[a, x, b, y, SkewCommutative => {a, b}];
    compare((K, "partly skew"), matrix {{a*x + c*b*y, a*b + x^2, b + y^2}});
    for v in {symbol x, symbol y, symbol z, symbol a, symbol b} do v <- v)

-- Variables by index and with subscripts, and a quotient by a central element.
R = QQ[u_1, u_(1, 2), v_{3}, v_-1, t, WeylAlgebra => {0 => 3, 1 => 2}]
agrees("subscripts", matrix {{R_0*R_3 - big*R_4, R_1*R_2 + R_0*R_3, R_0*R_2}})
R = R / (R_4^2 - 2)
agrees("central quotient", matrix {{R_0*R_3 - R_4, R_0^2*R_2}})

R = QQ[vars(0 .. 69)]
agrees("70 variables", matrix {apply(69, i -> R_i - (i + 2)*R_(i + 1)) | {R_0^3 - 1}})
