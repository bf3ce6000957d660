/** CSV as streams of rows, maps and records. */
module dev.weir.csv {
  requires transitive dev.weir.core;
  requires de.siegmar.fastcsv;
  requires static org.jspecify;

  exports dev.weir.csv;
}
