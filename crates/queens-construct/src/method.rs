//! The named methods: choosing their parameters for a size, or checking the caller's.

use queens_core::Topology;

use crate::construction::Shape;
use crate::error::refuse;
use crate::factors::prime_factors;
use crate::scheme::SPECIAL_BOARDS;
use crate::torus::{Level, is_prime_to_six, is_toroidal_size};
use crate::yaglom::Yaglom;
use crate::{Construction, Error, MAX_N, Scheme};

/// A way to construct a solution. Parameters that are `None` are chosen for the size.
///
/// All but [`Method::Yaglom`] build an odd board. For an even n they build n + 1 and remove its
/// corner, so their parameters describe the board of n + 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Abramson and Yung's algorithm: the knight walk where it applies, else the general scheme,
    /// else one of four special boards.
    AbramsonYung {
        /// The scheme to use in place of that choice.
        scheme: Option<Scheme>,
    },
    /// Yaglom and Yaglom's two patterns.
    Yaglom,
    /// Row i has its queen in column 2i mod n.
    KnightWalk,
    /// Row i has its queen in column (Ai + B) mod n.
    Regular {
        /// A. None of A − 1, A and A + 1 may share a factor with n. The default is 3, the only
        /// positive choice but the knight walk's that suits every toroidal size.
        multiplier: Option<u64>,
        /// B, which must be 0 if a corner is to be removed.
        offset: u64,
    },
    /// Knight walks nested along an ordered factorisation of n.
    Decomposition {
        /// The factors, the outermost first. The default is the primes, the largest first.
        factors: Option<Vec<u64>>,
    },
}

impl Default for Method {
    fn default() -> Self {
        Self::AbramsonYung { scheme: None }
    }
}

impl Construction {
    /// The solution of size `n` that `method` gives.
    ///
    /// ```
    /// use queens_construct::{Construction, Method};
    /// use queens_core::Topology;
    ///
    /// let walk = Construction::new(7, &Method::KnightWalk, Topology::Toroidal)?;
    /// assert!(walk.columns().eq([0, 2, 4, 6, 1, 3, 5]));
    /// # Ok::<(), queens_construct::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSolution`] if the board has none, whatever the method. Otherwise
    /// [`Error::NotApplicable`] if the method or its parameters give none, or
    /// [`Error::TooLarge`] past [`MAX_N`].
    pub fn new(n: u64, method: &Method, topology: Topology) -> Result<Self, Error> {
        if n > MAX_N {
            let (n, limit) = (n.into(), MAX_N);
            return Err(Error::TooLarge { n, limit });
        }
        let is_solvable = match topology {
            Topology::Planar => !matches!(n, 2 | 3),
            Topology::Toroidal => is_toroidal_size(n),
        };
        if !is_solvable {
            return Err(Error::NoSolution { n, topology });
        }
        let mut construction = Self::of(method.shape(n)?);
        if construction.n() > n {
            construction = construction.without_corner()?;
        }
        if topology == Topology::Toroidal && !construction.is_toroidal() {
            refuse!("the general scheme solves the torus only when C = B");
        }
        Ok(construction)
    }
}

impl Method {
    /// The pattern of size `n`, or of `n + 1`.
    fn shape(&self, n: u64) -> Result<Shape, Error> {
        let odd = n | 1;
        Ok(match self {
            Self::AbramsonYung { scheme: None } => abramson_yung(odd),
            Self::AbramsonYung {
                scheme: Some(scheme),
            } => {
                if scheme.n() != odd {
                    refuse!("(A - 1)B + C is {}, but {}", scheme.n(), must_be(n));
                }
                let levels = scheme.as_levels();
                levels.map_or(Shape::Scheme(*scheme), Shape::Torus)
            }
            Self::Yaglom => Shape::Yaglom(Yaglom { n }),
            Self::KnightWalk => {
                require_torus("the knight walk", n)?;
                Shape::Torus(vec![Level::knight_walk(odd)])
            }
            Self::Regular { multiplier, offset } => {
                require_torus("a regular solution", n)?;
                Shape::Torus(vec![Level::regular(odd, multiplier.unwrap_or(3), *offset)?])
            }
            Self::Decomposition { factors } => {
                require_torus("a decomposition", n)?;
                let primes = || prime_factors(odd).into_iter().rev().collect();
                decomposition(n, &factors.clone().unwrap_or_else(primes))?
            }
        })
    }
}

/// The paper's program NQUEENS, for an odd size other than 3.
fn abramson_yung(odd: u64) -> Shape {
    if is_prime_to_six(odd) {
        return Shape::Torus(vec![Level::knight_walk(odd)]);
    }
    Scheme::for_size(odd).map_or_else(
        || {
            let mut boards = SPECIAL_BOARDS.into_iter();
            let board = boards.find(|board| board.len() as u64 == odd);
            Shape::Special(Level::Table(board.expect("Lemma 5 leaves these").into()))
        },
        Shape::Scheme,
    )
}

fn decomposition(n: u64, factors: &[u64]) -> Result<Shape, Error> {
    let product = factors.iter().try_fold(1u64, |all, &f| all.checked_mul(f));
    match product {
        // The product has no factor 2 or 3, so each factor has a knight walk.
        Some(product) if product == n | 1 => Ok(Shape::Torus(
            factors.iter().copied().map(Level::knight_walk).collect(),
        )),
        Some(product) => refuse!(
            "the product of the factors is {product}, but {}",
            must_be(n)
        ),
        None => refuse!("the product of the factors is too large: {}", must_be(n)),
    }
}

fn require_torus(method: &str, n: u64) -> Result<(), Error> {
    if !is_prime_to_six(n | 1) {
        let cause = if n % 2 == 1 { "n" } else { "n + 1" };
        refuse!(
            "{method} needs n or n + 1 to have no factor 2 or 3, and {cause} = {} is divisible by 3",
            n | 1
        );
    }
    Ok(())
}

fn must_be(n: u64) -> String {
    if n % 2 == 1 {
        format!("it must be n = {n}")
    } else {
        format!("for an even n it must be n + 1 = {}", n + 1)
    }
}
