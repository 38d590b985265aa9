#pragma once

#include <stdbool.h>

#include "layout.h"

extern bool trigger_armed;

void trigger_write(uint64_t address, Word expected, Word actual);
