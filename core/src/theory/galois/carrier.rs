//! Posets whose elements are listed, so that `∀` and `∃` can be run.

use std::rc::Rc;

use super::Poset;

/// A function. The paper's are all monotone.
pub type Function<A, B> = Rc<dyn Fn(&A) -> B>;

type Order<T> = Rc<dyn Fn(&T, &T) -> bool>;

/// An order with some named elements: all of a finite poset, or a sample of an infinite one.
#[derive(Clone)]
pub struct Carrier<T> {
    elements: Rc<[(String, T)]>,
    order: Order<T>,
}

impl<T: Clone + 'static> Poset for Carrier<T> {
    type Elem = T;

    fn leq(&self, a: &T, b: &T) -> bool {
        (self.order)(a, b)
    }
}

impl<T: Clone + 'static> Carrier<T> {
    /// These elements, under this order.
    pub fn new(
        elements: impl IntoIterator<Item = T>,
        name: impl Fn(&T) -> String,
        order: impl Fn(&T, &T) -> bool + 'static,
    ) -> Self {
        Carrier { elements: elements.into_iter().map(|x| (name(&x), x)).collect(), order: Rc::new(order) }
    }

    /// Elements that are ordered only by equality, as the paper's `val` and `env` are.
    pub fn discrete(elements: impl IntoIterator<Item = T>) -> Self
    where
        T: PartialEq + std::fmt::Debug,
    {
        Carrier::new(elements, |x| format!("{x:?}"), T::eq)
    }

    /// The elements.
    pub fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        self.elements.iter().map(|(_, x)| x)
    }

    /// The elements with their names.
    pub fn named(&self) -> impl Iterator<Item = (&str, &T)> + Clone {
        self.elements.iter().map(|(name, x)| (name.as_str(), x))
    }

    /// `A ⇒ B`: every monotone function, ordered pointwise.
    /// There are up to `|B|^|A|`, so both must be small.
    ///
    /// # Panics
    /// Each function does, on an argument that is not listed.
    pub fn functions_to<U: Clone + 'static>(&self, range: &Carrier<U>) -> Carrier<Function<T, U>> {
        let named = |table: Vec<(&str, &U)>| {
            let entries = self.named().zip(&table).map(|((x, _), (y, _))| format!("{x} ↦ {y}"));
            let name = format!("[{}]", entries.collect::<Vec<_>>().join(", "));
            (name, self.tabled(table.into_iter().map(|(_, y)| y.clone()).collect()))
        };
        let elements = self.monotone_tables(range).into_iter().map(named).collect();
        let (domain, range) = (self.clone(), range.clone());
        let pointwise =
            move |f: &Function<T, U>, g: &Function<T, U>| domain.iter().all(|x| range.leq(&f(x), &g(x)));
        Carrier { elements, order: Rc::new(pointwise) }
    }

    /// Every way to give each element, in order, a named result from `range`, so that the order is kept.
    fn monotone_tables<'r, U: Clone + 'static>(&self, range: &'r Carrier<U>) -> Vec<Vec<(&'r str, &'r U)>> {
        let mut tables: Vec<Vec<(&str, &U)>> = vec![Vec::new()];
        for x in self.iter() {
            let mut longer = Vec::new();
            for table in &tables {
                for (name, fx) in range.named() {
                    let keeps_order = self.iter().zip(table).all(|(w, (_, fw))| {
                        (!self.leq(w, x) || range.leq(fw, fx)) && (!self.leq(x, w) || range.leq(fx, fw))
                    });
                    if keeps_order {
                        longer.push([&table[..], &[(name, fx)]].concat());
                    }
                }
            }
            tables = longer;
        }
        tables
    }

    /// The function with these results, in the order of the elements.
    fn tabled<U: Clone + 'static>(&self, results: Vec<U>) -> Function<T, U> {
        let domain = self.clone();
        Rc::new(move |x| {
            let i = domain.iter().position(|w| domain.same(w, x)).expect("a listed argument");
            results[i].clone()
        })
    }
}
