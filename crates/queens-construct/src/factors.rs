//! Prime factors of a 64-bit number in about a millisecond: Miller–Rabin and Pollard's rho.

/// As Miller–Rabin bases these are enough for every 64-bit number.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The prime factors of `n`, ascending and with repeats. 0 and 1 have none.
pub(crate) fn prime_factors(n: u64) -> Vec<u64> {
    let (mut primes, mut pending) = (Vec::new(), vec![n]);
    while let Some(number) = pending.pop() {
        if number < 2 {
            continue;
        }
        let small = SMALL_PRIMES.into_iter().find(|p| number % p == 0);
        match small.or_else(|| is_prime(number).then_some(number)) {
            Some(prime) => {
                primes.push(prime);
                pending.push(number / prime);
            }
            None => {
                let divisor = proper_divisor(number);
                pending.extend([divisor, number / divisor]);
            }
        }
    }
    primes.sort_unstable();
    primes
}

pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// `(a * b + c) % modulus`, without overflow.
#[inline]
pub(crate) fn mul_add_mod(a: u64, b: u64, c: u64, modulus: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(modulus)) as u64
}

/// For an `n` above 1 with no small prime factor.
fn is_prime(n: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let odd_part = (n - 1) >> twos;
    let square = |x| mul_add_mod(x, x, 0, n);
    SMALL_PRIMES.into_iter().all(|base| {
        let power = (0..=odd_part.ilog2()).rev().fold(1, |power, bit| {
            mul_add_mod(square(power), base.pow((odd_part >> bit & 1) as u32), 0, n)
        });
        let squares = std::iter::successors(Some(power), |&x| Some(square(x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// For a composite `n` with no small prime factor.
fn proper_divisor(n: u64) -> u64 {
    let mut increment = 1;
    loop {
        let next = |x| mul_add_mod(x, x, increment, n);
        let (mut slow, mut fast, mut divisor) = (2, 2, 1);
        while divisor == 1 {
            (slow, fast) = (next(slow), next(next(fast)));
            divisor = gcd(slow.abs_diff(fast), n);
        }
        if divisor < n {
            return divisor;
        }
        increment += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::prime_factors;

    #[test]
    fn small_numbers_match_trial_division() {
        for n in 1..20_000u64 {
            let (mut rest, mut expected) = (n, Vec::new());
            while let Some(prime) = (2..=rest).find(|divisor| rest % divisor == 0) {
                expected.push(prime);
                rest /= prime;
            }
            assert_eq!(prime_factors(n), expected);
        }
    }

    #[test]
    fn hard_numbers_are_split() {
        let cases: [&[u64]; 5] = [
            &[999_999_999_999_999_989],
            &[999_999_929, 999_999_937],
            &[999_999_937, 999_999_937],
            &[999_983, 999_983, 999_983],
            // A strong pseudoprime to every base up to 19.
            &[10_670_053, 32_010_157],
        ];
        for primes in cases {
            assert_eq!(prime_factors(primes.iter().product()), primes);
        }
    }
}
