//! Normal forms and membership, for a submodule whose generators are a Gröbner basis of its preimage.

use super::side::reverse_all;
use super::{Side, Submodule};
use crate::algebra::{Polynomial, Ring};
use crate::direct::Prepared;
use crate::driver::Session;
use crate::error::Result;
use crate::program::{Program, Step};

impl Submodule<'_> {
    /// The normal forms of `elements`. What `prepared` keeps belongs to these generators.
    pub(crate) fn normal_forms(
        &self,
        session: &mut Session,
        prepared: &Prepared,
        elements: Vec<Polynomial>,
    ) -> Result<Vec<Polynomial>> {
        let mirrored = self.is_mirrored().then(|| reverse_all(&elements));
        let on_the_left = mirrored.as_ref().unwrap_or(&elements);
        match session
            .directly(|context| prepared.normal_forms(context, || self.left_basis(), on_the_left))?
        {
            Some(forms) => Ok(if self.is_mirrored() {
                reverse_all(&forms)
            } else {
                forms
            }),
            None => {
                let inputs = self.preimage_generators(&[]);
                let steps = vec![Step::NormalForms(elements)];
                self.side.evaluate(
                    session,
                    Program {
                        ring: self.ring.clone(),
                        inputs,
                        steps,
                    },
                )
            }
        }
    }

    /// Whether `element` is a member. What `prepared` keeps belongs to these generators.
    pub(crate) fn contains(
        &self,
        session: &mut Session,
        prepared: &Prepared,
        element: &Polynomial,
    ) -> Result<bool> {
        let mirrored = self.is_mirrored().then(|| Ring::reverse(element));
        let on_the_left = std::slice::from_ref(mirrored.as_ref().unwrap_or(element));
        match session
            .directly(|context| prepared.contains(context, || self.left_basis(), on_the_left))?
        {
            Some(is_member) => Ok(is_member),
            None => self.side.contains(
                session,
                self.ring,
                &self.preimage_generators(&[]),
                std::slice::from_ref(element),
            ),
        }
    }

    fn is_mirrored(&self) -> bool {
        self.side.within(self.ring) == Side::Right
    }

    /// The generators as a left basis, with their ring.
    fn left_basis(&self) -> Result<(Ring, Vec<Polynomial>)> {
        let basis = self.preimage_generators(&[]);
        Ok(if self.is_mirrored() {
            (self.ring.opposite()?, reverse_all(&basis))
        } else {
            (self.ring.clone(), basis)
        })
    }
}
