package dev.formwork.operations.finder;

/** How a value is compared with operands. None of them holds for a null value. */
public enum Operator {
  /** Is not null; takes no operand. */
  PRESENT,
  /** Equals one of the operands. */
  IN,
  /** Is less than the operand. */
  LESS,
  /** Is less than or equal to the operand. */
  AT_MOST,
  /** Is greater than the operand. */
  GREATER,
  /** Is greater than or equal to the operand. */
  AT_LEAST,
  /** Contains the text, in any letter case. */
  CONTAINS,
  /** Starts with the text, in any letter case. */
  STARTS_WITH,
  /** Ends with the text, in any letter case. */
  ENDS_WITH
}
