#ifndef GILBERT_C_SPECIAL_H
#define GILBERT_C_SPECIAL_H

#include "gilbert/c/status.h"

#endif
