# Names this library's files for a nanoFramework image. See docs/firmware.md.
set(EDGEEEG_NATIVE ${PROJECT_SOURCE_DIR}/InteropAssemblies/EdgeEeg.Native)
set(EdgeEeg.Native_INCLUDE_DIRS ${EDGEEEG_NATIVE})
file(GLOB EdgeEeg.Native_SOURCES
    ${EDGEEEG_NATIVE}/interop/*.cpp ${EDGEEEG_NATIVE}/kernels/*.c ${EDGEEEG_NATIVE}/capture/*.c
    ${EDGEEEG_NATIVE}/esp32/*.c ${EDGEEEG_NATIVE}/esp32/*.cpp)
