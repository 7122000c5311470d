//! The relational domains' hull, meet, inclusion and projection are exact. Each is tested against the points
//! of a small box, by arithmetic that shares nothing with the domains.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::language::{Int, IntSet};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Lattice, Poset};
use crate::theory::state::{Affine, Constraint, Octagons, Polyhedra, StateFacts, Term, Zones};

type Point = [i64; 3];

/// Each point whose coordinates lie in a range.
fn cube(range: std::ops::RangeInclusive<i64>) -> Vec<Point> {
    let mut points = Vec::new();
    for x in range.clone() {
        for y in range.clone() {
            points.extend(range.clone().map(|z| [x, y, z]));
        }
    }
    points
}

fn dot(a: &Point, b: &Point) -> i64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn between(random: &mut SplitMix64, lo: i64, hi: i64) -> i64 {
    lo + (random.next_u64() % (hi - lo + 1) as u64) as i64
}

fn members<D: StateFacts>(domain: &D, s: &D::Elem, among: &[Point]) -> Vec<Point> {
    let is_member = |p: &&Point| domain.allows(s, &[0, 1, 2].map(|x| (x, Int::from(p[x]))));
    among.iter().filter(is_member).copied().collect()
}

/// The points that no direction tells apart from `points`. A domain with inequalities tells a point apart
/// that lies beyond them all. One with only equalities does so if they all lie level, and the point does not.
fn closure(points: &[Point], directions: &[Point], has_inequalities: bool, among: &[Point]) -> Vec<Point> {
    let mut left = among.to_vec();
    for direction in directions {
        let heights = || points.iter().map(|p| dot(direction, p));
        let highest = heights().max().unwrap();
        if has_inequalities || heights().all(|height| height == highest) {
            left.retain(|p| dot(direction, p) <= highest);
        }
    }
    left
}

/// `directions` are the normals of the constraints that the domain can state.
fn operations_are_exact<D: StateFacts>(domain: &D, directions: &[Point], has_inequalities: bool) {
    let mut random = SplitMix64::seed_from_u64(15);
    let around = cube(-1..=4);
    let closure = |points: &[Point]| closure(points, directions, has_inequalities, &around);
    let single =
        |p: &Point| (0..3).fold(domain.top(), |s, x| domain.choose(&s, x, &IntSet::of([p[x].into()])));
    let mut inclusions = 0;
    for _ in 0..150 {
        let [a, b] = [3, 6].map(|most| {
            let count = between(&mut random, 1, most);
            let side = between(&mut random, 1, 3);
            Vec::from_iter((0..count).map(|_| [0; 3].map(|_| between(&mut random, 0, side))))
        });
        let [s, t] = [&a, &b].map(|points| domain.join_all(points.iter().map(single)));
        let (in_s, in_t) = (closure(&a), closure(&b));
        assert_eq!(members(domain, &t, &around), in_t, "the hull of {b:?}");
        assert_eq!(
            members(domain, &domain.join(&s, &t), &around),
            closure(&[&a[..], &b].concat()),
            "{a:?} ⊔ {b:?}"
        );

        let in_both: Vec<Point> = in_s.iter().filter(|p| in_t.contains(p)).copied().collect();
        assert_eq!(members(domain, &domain.meet(&s, &t), &around), in_both, "{a:?} ⊓ {b:?}");
        assert_eq!(domain.leq(&s, &t), a.iter().all(|p| in_t.contains(p)), "{a:?} ⊑ {b:?}");
        inclusions += usize::from(domain.leq(&s, &t));

        let columns: Vec<Point> = b.iter().flat_map(|&[x, _, z]| [[x, -1, z], [x, 4, z]]).collect();
        let projection = domain.choose(&t, 1, &IntSet::all());
        assert_eq!(members(domain, &projection, &around), closure(&columns), "{b:?} without y");
    }
    assert!(inclusions >= 3, "{inclusions}");
}

/// A plane through points of the box has the cross product of two of their differences for its normal.
fn all_normals() -> Vec<Point> {
    cube(-18..=18)
}

fn unit_normals(keep: impl Fn(i64, i64) -> bool) -> Vec<Point> {
    let is_kept = |p: &Point| keep(dot(p, p), p.iter().sum());
    cube(-1..=1).into_iter().filter(is_kept).collect()
}

#[test]
fn of_zones() {
    operations_are_exact(&Zones::new(3), &unit_normals(|terms, sum| terms == 1 || sum == 0), true);
}

#[test]
fn of_octagons() {
    operations_are_exact(&Octagons::new(3), &unit_normals(|terms, _| terms <= 2), true);
}

#[test]
fn of_affine_equalities() {
    operations_are_exact(&Affine::new(3), &all_normals(), false);
}

#[test]
fn of_polyhedra() {
    operations_are_exact(&Polyhedra::new(3), &all_normals(), true);
}

/// These may be unbounded, and have vertices that are no integers.
#[test]
fn a_polyhedron_has_just_the_integer_points_of_its_constraints() {
    let mut random = SplitMix64::seed_from_u64(16);
    let (domain, around) = (Polyhedra::new(3), cube(-3..=3));
    let mut previous = (domain.top(), around.clone());
    for _ in 0..600 {
        let (mut s, mut points) = (domain.top(), around.clone());
        for _ in 0..between(&mut random, 1, 6) {
            let normal = [0; 3].map(|_| between(&mut random, -3, 3) * between(&mut random, 0, 1));
            let bound = between(&mut random, -2, 6);
            let terms = (0..3)
                .filter(|&x| normal[x] != 0)
                .map(|x| Term { coefficient: normal[x].into(), variable: x });
            s = domain.constrain(&s, &Constraint { terms: terms.collect(), bound: bound.into() });
            points.retain(|p| dot(&normal, p) <= bound);
        }
        assert_eq!(members(&domain, &s, &around), points);
        let (t, others) = std::mem::replace(&mut previous, (s.clone(), points.clone()));
        let in_both: Vec<Point> = points.iter().filter(|p| others.contains(p)).copied().collect();
        assert_eq!(members(&domain, &domain.meet(&s, &t), &around), in_both);
        let hull = domain.join(&s, &t);
        assert!(domain.leq(&s, &hull) && domain.leq(&t, &hull) && domain.leq(&hull, &domain.join(&t, &s)));
        assert!(domain.leq(&hull, &domain.widen(&s, &t, &[])));
    }
}
