//! A symbol table with nested scopes, in which look-up takes constant time at any depth.
//!
//! One hash table maps each name to its innermost binding. Each binding remembers the one that
//! it shadows, which is put back in the table when its scope closes.

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::Arc;

/// Names in nested scopes, each bound to a `T`. The outermost scope is always open.
#[derive(Clone, Debug)]
pub struct Scopes<T> {
    /// Every binding of the open scopes, oldest first.
    bindings: Vec<Binding<T>>,
    /// The innermost binding of each name.
    visible: HashMap<Arc<str>, usize>,
    /// Where each inner scope starts in `bindings`.
    starts: Vec<usize>,
    suggestions_made: Cell<usize>,
}

#[derive(Clone, Debug)]
struct Binding<T> {
    name: Arc<str>,
    value: T,
    /// The index of the outer binding of the same name, which this one hides.
    shadowed: Option<usize>,
}

/// A moment that [`Scopes::roll_back`] can return to.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    bindings: usize,
    depth: usize,
}

impl<T> Default for Scopes<T> {
    fn default() -> Self {
        Self {
            bindings: Vec::new(),
            visible: HashMap::new(),
            starts: Vec::new(),
            suggestions_made: Cell::new(0),
        }
    }
}

impl<T> Scopes<T> {
    /// Opens an inner scope.
    pub fn open(&mut self) {
        self.starts.push(self.bindings.len());
    }

    /// Closes the innermost scope, uncovering what its names shadowed.
    pub fn close(&mut self) {
        if let Some(start) = self.starts.pop() {
            self.truncate(start);
        }
    }

    /// Binds a name in the innermost scope, or gives the binding it already has there.
    pub fn declare(&mut self, name: &str, value: T) -> Result<(), &T> {
        let shadowed = self.visible.get(name).copied();
        let start = self.starts.last().copied().unwrap_or(0);
        if let Some(earlier) = shadowed
            && earlier >= start
        {
            return Err(&self.bindings[earlier].value);
        }
        let name: Arc<str> = name.into();
        self.visible.insert(name.clone(), self.bindings.len());
        self.bindings.push(Binding { name, value, shadowed });
        Ok(())
    }

    /// The innermost binding of a name.
    pub fn get(&self, name: &str) -> Option<&T> {
        self.visible.get(name).map(|&index| &self.bindings[index].value)
    }

    /// The innermost binding of a name, to change.
    pub fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        self.visible.get(name).map(|&index| &mut self.bindings[index].value)
    }

    /// The bindings that are not shadowed, in the order of their declarations.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        let bindings = self.bindings.iter().enumerate();
        bindings
            .filter(|(index, binding)| self.visible.get(&binding.name) == Some(index))
            .map(|(_, binding)| (&*binding.name, &binding.value))
    }

    /// The declared name that `name` is most likely a misspelling of.
    pub fn suggest(&self, name: &str) -> Option<&str> {
        // Comparing every undeclared name with every declared one would take quadratic time.
        // So only the latest declarations are tried, and very few after a hundred suggestions.
        let made = self.suggestions_made.get();
        self.suggestions_made.set(made + 1);
        let tried = if made < 100 { 2000 } else { 8 };
        crate::closest(name, self.bindings.iter().rev().take(tried).map(|binding| &*binding.name))
    }

    /// Marks the present state.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { bindings: self.bindings.len(), depth: self.starts.len() }
    }

    /// Forgets what was declared and opened since the checkpoint.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.starts.truncate(checkpoint.depth);
        self.truncate(checkpoint.bindings);
    }

    /// Removes all but the first `length` bindings, and makes visible those that they shadowed.
    fn truncate(&mut self, length: usize) {
        for binding in self.bindings.drain(length.min(self.bindings.len())..).rev() {
            match binding.shadowed {
                Some(outer) => self.visible.insert(binding.name, outer),
                None => self.visible.remove(&binding.name),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inner_name_shadows_until_its_scope_closes() {
        let mut scopes = Scopes::default();
        assert_eq!(scopes.declare("n", 1), Ok(()));
        scopes.open();
        assert_eq!(scopes.declare("n", 2), Ok(()));
        assert_eq!(scopes.declare("n", 3), Err(&2));
        assert_eq!(scopes.iter().collect::<Vec<_>>(), [("n", &2)]);
        scopes.close();
        assert_eq!(scopes.get("n"), Some(&1));
    }

    #[test]
    fn rolling_back_forgets_later_names() {
        let mut scopes = Scopes::default();
        _ = scopes.declare("count", 1);
        let checkpoint = scopes.checkpoint();
        scopes.open();
        _ = scopes.declare("cout", 2);
        scopes.roll_back(checkpoint);
        assert_eq!((scopes.get("cout"), scopes.suggest("cout")), (None, Some("count")));
    }
}
