// Sorting without recursion or extra memory.
#pragma once

#include <cstddef>
#include <utility>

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

// A heap sort with one loop for both of its phases, to keep the code small.
template <class T, class Less>
void sort_in_place(T* first, T* last, Less less) {
  auto size = static_cast<std::size_t>(last - first);
  if (size <= 32) return insertion_sort(first, last, less);
  for (std::size_t unheaped = size / 2; size > 1;) {
    if (unheaped > 0) {
      --unheaped;
    } else {
      std::swap(first[0], first[--size]);
    }
    for (std::size_t parent = unheaped, child = 2 * parent + 1; child < size;
         parent = child, child = 2 * parent + 1) {
      if (child + 1 < size && less(first[child], first[child + 1])) ++child;
      if (!less(first[parent], first[child])) break;
      std::swap(first[parent], first[child]);
    }
  }
}

}  // namespace gilbert::tessellation
