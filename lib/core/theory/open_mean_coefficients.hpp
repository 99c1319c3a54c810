// Made by tests/core/theory/make_open_reference.py.
#pragma once

#include "base/arithmetic.hpp"

namespace gilbert::theory {

// p E(L_open) at unit intensity, as a polynomial in q - p.
// clang-format off
inline constexpr double kOpenMeanCoefficients[] = {
    0.7350902353856854,
    -0.15544183696767588,
    -0.008726191812109695,
    -0.005132901478064596,
    -0.0010236170696905768,
    -0.00039929829259517825,
    -0.00011750254602266141,
    -3.97998362873464e-05,
    -1.304955970692411e-05,
    -4.299760685916413e-06,
    -1.4407627549338939e-06,
    -4.7520767274036334e-07,
    -1.5931483694952603e-07,
    -5.2813785090554036e-08,
    -1.7575372988307177e-08,
    -5.847397709726929e-09,
    -2.0391299232485734e-09,
    -6.796922796104618e-10,
    -1.600735085890532e-10,
    -5.3390863708352805e-11,
    -4.573006892174751e-11,
    -1.525325854424145e-11,
};
// clang-format on

}  // namespace gilbert::theory
