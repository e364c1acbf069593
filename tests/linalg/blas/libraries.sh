#!/usr/bin/env bash
# Exact results stay right with a BLAS that is faulty, not thread-safe, or has no room.
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"

cc -O2 -shared -fPIC -o libopenblas.so.0 "$SOURCE_DIR/tests/linalg/blas/standalone_faulty_blas.c"
points=data/bench/integer50x2.csv
"$BORDERLINE" basis $points --format json >right

agrees() {
    timeout 60 "$BORDERLINE" basis $points --format json "$@" >found && cmp -s right found
}

LD_LIBRARY_PATH=$PWD agrees --threads 8 || fail "another BLAS gives another basis"
[[ ! -e overlapped ]] || fail "two threads were inside a BLAS that is not thread-safe"

for fault in 1 0.5 zero 1e9 nan; do
    # A sanitizer rightly objects when the NaN is converted to an integer.
    [[ $fault == nan && -n ${BL_SANITIZED-} ]] && continue
    for period in 1 37 250; do
        rm -f spoiled
        FAULT=$fault FAULT_PERIOD=$period LD_LIBRARY_PATH=$PWD agrees --threads 2 ||
            fail "an error of $fault in one product of $period changed the basis"
        [[ -e spoiled ]] || fail "no product of $period was spoiled"
    done
done

# Over a prime field nothing is lifted: each product of the elimination is confirmed.
for i in {1..400}; do echo "$i,$((i * i * i % 1009))"; done >many.csv
modular=(basis many.csv --characteristic 32003 --format json)
rm -f spoiled
FAULT=1 FAULT_PERIOD=2 LD_LIBRARY_PATH=$PWD "$BORDERLINE" "${modular[@]}" >found
[[ -e spoiled ]] || fail "no modular product was spoiled"
"$BORDERLINE" "${modular[@]}" | cmp - found || fail "a wrong product changed a modular basis"

if [[ -z ${BL_SANITIZED-} ]]; then
    for kilobytes in 100000 200000 300000 450000 600000; do
        (ulimit -v $kilobytes && agrees --threads 16) || fail "no basis in $kilobytes kB"
    done
    (ulimit -d 100000 && agrees --threads 2) || fail "no basis in 100000 kB of data"
fi
