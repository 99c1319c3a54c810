// Sorting without recursion or extra memory.
#pragma once

#include <algorithm>

namespace gilbert::tessellation {

template <class T, class Less>
void insertion_sort(T* first, T* last, Less less) {
  for (T* next = first; next != last; ++next) {
    const T value = *next;
    T* place = next;
    for (; place != first && less(value, place[-1]); --place) *place = place[-1];
    *place = value;
  }
}

template <class T, class Less>
void sort_in_place(T* first, T* last, Less less) {
  if (last - first <= 32) return insertion_sort(first, last, less);
  std::make_heap(first, last, less);
  std::sort_heap(first, last, less);
}

}  // namespace gilbert::tessellation
