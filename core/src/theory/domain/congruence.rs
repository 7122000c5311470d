//! Residue classes, after Granger.

use super::Domain;
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet, limits};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};
use crate::theory::semantics;

/// `modulus·ℤ + residue`. With modulus 0 it is one integer, and with modulus 1 all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    modulus: Int,
    residue: Int,
}

impl Class {
    /// The class of `member`.
    pub fn new(modulus: &Int, member: &Int) -> Class {
        Class { modulus: modulus.abs(), residue: member.modulo(modulus) }
    }

    /// The distance between members, which is never negative.
    pub fn modulus(&self) -> &Int {
        &self.modulus
    }

    /// The least member that is not negative, or the only member.
    pub fn residue(&self) -> &Int {
        &self.residue
    }

    /// The greatest common divisor of all the members.
    fn divisor(&self) -> Int {
        self.modulus.gcd(&self.residue)
    }
}

/// The domain whose elements are [`Class`]es, with `None` for ⊥.
/// Every operator but `/` and `%` is the best possible.
#[derive(Clone, Copy, Debug)]
pub struct Congruences;

impl Poset for Congruences {
    type Elem = Option<Class>;

    fn leq(&self, a: &Option<Class>, b: &Option<Class>) -> bool {
        match (a, b) {
            (None, _) => true,
            (_, None) => false,
            (Some(a), Some(b)) => {
                a.modulus.modulo(&b.modulus).is_zero() && a.residue.modulo(&b.modulus) == b.residue
            }
        }
    }
}

impl Lattice for Congruences {
    fn bottom(&self) -> Option<Class> {
        None
    }

    fn top(&self) -> Option<Class> {
        Some(Class::new(&Int::ONE, &Int::ZERO))
    }

    fn join(&self, a: &Option<Class>, b: &Option<Class>) -> Option<Class> {
        let (Some(a), Some(b)) = (a, b) else { return a.clone().or(b.clone()) };
        Some(Class::new(&a.modulus.gcd(&b.modulus).gcd(&(&a.residue - &b.residue)), &a.residue))
    }

    fn meet(&self, a: &Option<Class>, b: &Option<Class>) -> Option<Class> {
        self.alpha(&self.gamma(a).intersection(&self.gamma(b)))
    }
}

impl Classical for Congruences {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> Option<Class> {
        self.join_all(values.pieces().map(|piece| Some(Class::new(piece.step(), piece.residue()))))
    }

    fn gamma(&self, a: &Option<Class>) -> IntSet {
        a.as_ref().map_or_else(IntSet::empty, |a| IntSet::class(&a.modulus, &a.residue))
    }
}

impl Constructive for Congruences {
    type Point = Int;

    fn eta(&self, n: &Int) -> Option<Class> {
        Some(Class::new(&Int::ZERO, n))
    }
}

impl Domain for Congruences {
    fn unary(&self, op: Unary, a: &Option<Class>) -> Option<Class> {
        a.as_ref().map(|a| Class::new(&a.modulus, &semantics::unary(op, &a.residue)))
    }

    fn binary(&self, op: Binary, a: &Option<Class>, b: &Option<Class>) -> Option<Class> {
        let (a, b) = (a.as_ref()?, b.as_ref()?);
        let Class { modulus: m, residue: r } = a;
        let Class { modulus: n, residue: s } = b;
        let result = match op {
            _ if m.is_zero() && n.is_zero() => Class::new(m, &semantics::binary(op, r, s)?),
            Binary::Add => Class::new(&m.gcd(n), &(r + s)),
            Binary::Sub => Class::new(&m.gcd(n), &(r - s)),
            // (mi + r)(nj + s) = mn·ij + ms·i + nr·j + rs
            Binary::Mul => Class::new(&(m * n).gcd(&(m * s)).gcd(&(n * r)), &(r * s)),
            // Only `/` and `%` are left. A divisor of 0 gives nothing, and a dividend of 0 gives 0.
            _ if b.divisor().is_zero() => return None,
            _ if a.divisor().is_zero() => a.clone(),
            // One divisor that divides every dividend.
            _ if n.is_zero() && a.divisor().modulo(s).is_zero() => {
                Class::new(&semantics::binary(op, m, s)?, &semantics::binary(op, r, s)?)
            }
            Binary::Div => return self.top(),
            // a % b is a minus a multiple of b.
            Binary::Rem => Class::new(&m.gcd(&b.divisor()), r),
        };
        let result = Some(result);
        if self.bits(&result) <= limits::INT_BITS { result } else { self.top() }
    }

    fn show(&self, a: &Option<Class>) -> String {
        match a {
            None => "⊥".into(),
            Some(a) if a.modulus.is_zero() => a.residue.to_string(),
            Some(a) if a.modulus == Int::ONE => "⊤".into(),
            Some(_) => self.gamma(a).to_string(),
        }
    }

    /// A modulus has finitely many divisors, so every rising chain ends by itself.
    fn widen(&self, a: &Option<Class>, b: &Option<Class>, _: &[Int]) -> Option<Class> {
        self.join(a, b)
    }

    fn is_eta_exact(&self) -> bool {
        true
    }

    /// Two coarser classes that hold it, and its two halves.
    fn nearby(&self, a: &Option<Class>) -> Vec<Option<Class>> {
        let Class { modulus, residue } = a.clone().unwrap_or(Class::new(&Int::ZERO, &Int::ZERO));
        // Small primes will do: these classes are only drawn.
        let coarser = [2, 3, 5].map(Int::from).into_iter().filter(|p| modulus.modulo(p).is_zero()).take(2);
        let twice = &modulus * &2.into();
        let finer = [Class::new(&twice, &residue), Class::new(&twice, &(&residue + &modulus))];
        coarser.map(|p| Class::new(&p, &residue)).chain(finer).map(Some).collect()
    }

    fn bits(&self, a: &Option<Class>) -> usize {
        a.as_ref().map_or(0, |a| a.modulus.bits().max(a.residue.bits()))
    }
}
