#ifndef GILBERT_C_TESSELLATION_H
#define GILBERT_C_TESSELLATION_H

#include "gilbert/c/status.h"

#endif
