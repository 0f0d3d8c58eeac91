use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::*;
use crate::ErrorKind;
use crate::monomial::Block;

#[test]
fn packed_keys_sort_as_the_order_does_even_when_rows_do_not_fit() {
    let rng = &mut SmallRng::seed_from_u64(3);
    let names: Vec<String> = (0..20).map(|i| format!("x{i}")).collect();
    let blocks = vec![
        Block::Weights(vec![1; 20]),
        Block::Weights(vec![-3, 0, 1 << 30]),
        Block::DegRevLex(2),
        Block::Component { ascending: false },
        Block::Lex(18),
    ];
    let order = Order::new(&names, blocks).unwrap();
    for largest in [1, Exponent::MAX] {
        let mut table = MonomialTable::new(20);
        let mut ids: Vec<MonomialId> = (0..3000)
            .map(|_| {
                let component = rng.random_range(0..3);
                table.insert(&Monomial::new(
                    (0..20).map(|_| largest * rng.random_range(0..2)),
                    component,
                ))
            })
            .collect();
        table.falling_sort(&order)(&mut ids);
        assert!(ids.is_sorted_by(|&a, &b| {
            order
                .compare(&table.monomial(a), &table.monomial(b))
                .is_ge()
        }));
    }
}

#[test]
fn exponents_never_wrap() {
    let mut table = MonomialTable::new(2);
    let top = table.insert(&Monomial::power(2, 0, Exponent::MAX));
    let x = table.insert(&Monomial::power(2, 0, 1));
    assert_eq!(table.product(top, x).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        table.successor(top, 0).unwrap_err().kind(),
        ErrorKind::Limit
    );
    let product = table.successor(top, 1).unwrap();
    assert_eq!(table.exponents(product), [Exponent::MAX, 1]);
}

#[test]
fn products_agree_with_plain_sums_while_the_fields_widen() {
    let rng = &mut SmallRng::seed_from_u64(9);
    for variables in [1, 2, 5, 12, 40] {
        let names: Vec<String> = (0..variables).map(|i| format!("x{i}")).collect();
        let lex = Order::new(&names, vec![Block::Lex(variables)]).unwrap();
        for mut table in [
            MonomialTable::new(variables),
            MonomialTable::for_order(&lex),
        ] {
            let mut ids = vec![MonomialId::ONE];
            for round in 0..300 {
                let top: Exponent = 1 << (round / 24);
                let mut draw =
                    || Monomial::new((0..variables).map(|_| rng.random_range(0..=top)), 0);
                let factor = draw();
                let below = table.insert(&draw());
                let above = table.insert(&table.monomial(below).times(&factor).unwrap());
                ids.extend([below, table.insert(&factor.with_component(round % 7))]);
                let row = &ids[ids.len().saturating_sub(9)..];
                let ratio = Ratio { above, below };
                let mut products: Vec<MonomialId> = table.known_products(ratio, row);
                table.fill_in(ratio, row, &mut products).unwrap();
                assert_eq!(table.known_products::<Vec<_>>(ratio, row), products);
                for (&id, &product) in row.iter().zip(&products) {
                    let monomial = table.monomial(id);
                    assert_eq!(table.insert(&monomial.times(&factor).unwrap()), product);
                    assert_eq!(table.exponent_of(0)(id), monomial.exponents()[0]);
                    for other in [product, row[0]] {
                        assert_eq!(
                            table.divides(id, other),
                            monomial.divides(&table.monomial(other))
                        );
                    }
                }
            }
        }
    }
}
