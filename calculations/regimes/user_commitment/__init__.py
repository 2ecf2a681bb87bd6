"""The User Commitment Methodology of CUSC Section 15: cancellation charges, security and reconciliation."""
