/* The layout of an image, given the regions FLASH and RAM. There is no heap. */
ENTRY(board_start)

/* 2 KiB for any call into the library, and 1 KiB for the caller, its callbacks and SysTick. */
STACK_BYTES = DEFINED(STACK_BYTES) ? STACK_BYTES : 3K;

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text .text.* .rodata .rodata.*)
  } > FLASH

  /* Unwinding tables, which only C++ that is compiled with exceptions has. */
  .ARM.extab : { *(.ARM.extab*) } > FLASH
  .ARM.exidx : {
    __exidx_start = .;
    *(.ARM.exidx*)
    __exidx_end = .;
  } > FLASH

  /* The stack comes first, so an overflow runs off the start of RAM instead of into the data. */
  .stack (NOLOAD) : ALIGN(8) {
    board_stack_start = .;
    . += STACK_BYTES;
    board_stack_end = .;
  } > RAM

  .data : {
    board_data_start = .;
    *(.data .data.*)
    board_data_end = .;
  } > RAM AT > FLASH
  board_data_image = LOADADDR(.data);

  .bss (NOLOAD) : {
    board_bss_start = .;
    *(.bss .bss.* COMMON)
    board_bss_end = .;
  } > RAM
}
