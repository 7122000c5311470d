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
        self.elements.iter().map(|entry| &entry.1)
    }

    /// The elements with their names.
    pub fn named(&self) -> impl Iterator<Item = (&str, &T)> + Clone {
        self.elements.iter().map(|entry| (&*entry.0, &entry.1))
    }

    /// `A ⇒ B`: every monotone function, ordered pointwise. There are up to `|B|^|A|`, so both must be small.
    ///
    /// # Panics
    /// Each function does, on an argument that is not listed.
    pub fn functions_to<U: Clone + 'static>(&self, range: &Carrier<U>) -> Carrier<Function<T, U>> {
        let mut tables: Vec<Vec<&(String, U)>> = vec![Vec::new()];
        for x in self.iter() {
            let fits = |table: &[&(String, U)], y: &U| {
                let keeps = |(w, earlier): (&T, &&(String, U))| {
                    (!self.leq(w, x) || range.leq(&earlier.1, y))
                        && (!self.leq(x, w) || range.leq(y, &earlier.1))
                };
                self.iter().zip(table).all(keeps)
            };
            let grown = tables.iter().flat_map(|table| range.elements.iter().map(move |y| (table, y)));
            tables = grown
                .filter(|(table, y)| fits(table, &y.1))
                .map(|(table, y)| [table, &[y][..]].concat())
                .collect();
        }
        let function = |table: Vec<&(String, U)>| {
            let entries: Vec<String> =
                self.named().zip(&table).map(|((x, _), y)| format!("{x} ↦ {}", y.0)).collect();
            let (domain, results) = (self.clone(), table.iter().map(|y| y.1.clone()).collect::<Vec<U>>());
            let f = move |x: &T| {
                results[domain.iter().position(|w| domain.same(w, x)).expect("a listed argument")].clone()
            };
            (format!("[{}]", entries.join(", ")), Rc::new(f) as Function<T, U>)
        };
        let (domain, results) = (self.clone(), range.clone());
        let pointwise =
            move |f: &Function<T, U>, g: &Function<T, U>| domain.iter().all(|x| results.leq(&f(x), &g(x)));
        Carrier { elements: tables.into_iter().map(function).collect(), order: Rc::new(pointwise) }
    }
}
