#include "gilbert/survey.hpp"

gilbert_status gilbert_tessellation_survey_bytes(const gilbert_tessellation* tessellation,
                                                 size_t* bytes) {
  if (tessellation == nullptr || bytes == nullptr) return GILBERT_NULL_POINTER;
  *bytes =
      gilbert::survey_bytes(gilbert::Tessellation(const_cast<gilbert_tessellation*>(tessellation)));
  return GILBERT_OK;
}

gilbert_status gilbert_tessellation_survey(gilbert_tessellation* tessellation, void* arena,
                                           size_t arena_bytes, gilbert_survey* survey) {
  if (tessellation == nullptr || arena == nullptr || survey == nullptr) return GILBERT_NULL_POINTER;
  gilbert::Tessellation surveyed(tessellation);
  gilbert::Arena memory(arena, arena_bytes);
  return gilbert::take_survey(surveyed, memory, *survey).code();
}
