# Threads, signals and files for POSIX systems, as libgilbert-posix.a.
file(GLOB posix_sources CONFIGURE_DEPENDS *.cpp)

set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)

add_library(gilbert_posix STATIC ${posix_sources})
add_library(gilbert::posix ALIAS gilbert_posix)
gilbert_freestanding_options(gilbert_posix)
set_target_properties(gilbert_posix PROPERTIES OUTPUT_NAME gilbert-posix EXPORT_NAME posix)
target_include_directories(gilbert_posix PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/ports>)
target_link_libraries(gilbert_posix PUBLIC gilbert Threads::Threads)
