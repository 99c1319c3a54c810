/* Prints results as hexadecimal bits, using only puts, which the boards have too. */
#ifndef GILBERT_TESTS_PRINT_BITS_H
#define GILBERT_TESTS_PRINT_BITS_H

#include <gilbert/gilbert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(gilbert_status status) {
  if (status == GILBERT_OK) return;
  puts(gilbert_status_message(status));
  exit(EXIT_FAILURE);
}

static void print_bits(const char* name, uint64_t bits) {
  char line[80];
  size_t length = strlen(name);
  memcpy(line, name, length);
  line[length++] = ' ';
  for (int shift = 60; shift >= 0; shift -= 4) {
    line[length++] = "0123456789abcdef"[(bits >> shift) & 15];
  }
  line[length] = '\0';
  puts(line);
}

static void print_value(const char* name, double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  print_bits(name, bits);
}

/* FNV-1a, as the `write` of a sink. */
static gilbert_status add_to_hash(void* hash, const void* data, size_t size) {
  for (const unsigned char* byte = data; size > 0; --size) {
    *(uint64_t*)hash = (*(uint64_t*)hash ^ *byte++) * 0x100000001b3;
  }
  return GILBERT_OK;
}

static void print_hash(const char* name, const void* data, size_t size) {
  uint64_t hash = 0;
  add_to_hash(&hash, data, size);
  print_bits(name, hash);
}

#endif
